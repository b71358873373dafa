// Frames as bytes, for the player.
import { type Point, pointAt, pointsIn } from '../geometry/points.js';
import type { Frame, FrameBody } from '../render/frame.js';
import type { Look, Quantity } from '../render/look.js';
import type { Ranges } from '../render/survey.js';
import type { BodySurface } from '../simulation/snapshot.js';
import { anchorsOf, carried } from './3d/anchors.js';
import { Reader, Writer } from './packing.js';

/** A field is kept to this share of a value that nine in ten of its points stay under. */
const FIELD_PRECISION = 1 / 256;
/** That value is found from about this many points. */
const SAMPLES = 200;
/** Bodies in 3D are kept to this share of the step of other places, since the light shows a facet that is slightly turned. */
const SURFACE_PRECISION = 1 / 256;

/** All that the player needs. */
export interface Reel {
  readonly look: Look;
  readonly ranges: Ranges;
  /** The bodies' surfaces in 3D. These bytes and those of each frame are deflated, in base 64. */
  readonly surfaces: string;
  readonly frames: readonly { readonly time: number; readonly bytes: string }[];
}

function usualSize(values: Float64Array): number {
  const stride = Math.ceil(values.length / SAMPLES) | 1;
  const sizes = new Float64Array(Math.ceil(values.length / stride)).map((_, k) => Math.abs(values[k * stride])).sort();
  return sizes[Math.floor(0.9 * sizes.length)] || values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

export function encodeSurfaces({ bodies }: Frame, lengthStep: number): Uint8Array {
  const writer = new Writer();
  for (const { surface } of bodies) {
    if (!surface) continue;
    writer.list(surface.position, SURFACE_PRECISION * lengthStep, 3);
    writer.indices(surface.triangles);
  }
  return writer.written;
}

export function decodeSurfaces(bytes: Uint8Array): BodySurface[] {
  const reader = new Reader(bytes);
  const surfaces: BodySurface[] = [];
  while (reader.hasMore) surfaces.push({ position: reader.list(3), triangles: reader.indices() });
  return surfaces;
}

/** Places are kept to `lengthStep`, and the look's field finely enough for its range if that is given. */
export function encodeFrame(frame: Frame, { field, range }: Look, lengthStep: number): Uint8Array {
  const { dimension, skin } = frame;
  const writer = new Writer();
  const values = (quantity: Quantity, all: Float64Array, stride: number): void => {
    const span = quantity === field && range ? range[1] - range[0] : Infinity;
    writer.list(all, FIELD_PRECISION * Math.min(span, usualSize(all)), stride);
  };
  const lines = (all: readonly (readonly Point[])[]): void => {
    writer.whole(all.length);
    for (const line of all) writer.list(Float64Array.from(line.flat()), lengthStep, dimension);
  };
  writer.whole(dimension);
  writer.list(frame.position, lengthStep, dimension);
  values('speed', frame.velocity, dimension);
  values('pressure', frame.pressure, 1);
  values('vorticity', frame.vorticity, 1);
  writer.list(frame.radius, lengthStep, 1);
  for (const cells of [frame.cells, ...(skin ? [skin.free, skin.wetted] : [])]) writer.indices(cells);
  lines(frame.probes.map((place) => (place.every(Number.isFinite) ? [place] : [])));
  for (const { lines: outline, surface, mesh } of frame.bodies) {
    lines(outline);
    writer.whole(mesh?.corners ?? 0);
    if (mesh) {
      writer.list(mesh.position, lengthStep, dimension);
      values('stress', mesh.stress, 1);
      writer.indices(mesh.cells);
    } else if (surface) {
      const anchors = anchorsOf(surface.position);
      const places = anchors.flatMap((i) => pointAt(surface.position, i, 3));
      writer.indices(Int32Array.from(anchors));
      writer.list(Float64Array.from(places), SURFACE_PRECISION * lengthStep, 3);
    }
  }
  return writer.written;
}

export function decodeFrame(bytes: Uint8Array, time: number, surfaces: readonly BodySurface[] = []): Frame {
  const reader = new Reader(bytes);
  const dimension = reader.whole();
  const lines = (): Point[][] =>
    Array.from({ length: reader.whole() }, () => pointsIn(reader.list(dimension), dimension));
  const fluid = {
    position: reader.list(dimension),
    velocity: reader.list(dimension),
    pressure: reader.list(1),
    vorticity: reader.list(1),
    radius: reader.list(1),
    cells: reader.indices(),
    skin: dimension === 3 ? { free: reader.indices(), wetted: reader.indices() } : undefined,
    probes: lines().map(([place]) => place ?? new Array<number>(dimension).fill(NaN)),
  };
  const bodies: FrameBody[] = [];
  while (reader.hasMore) {
    const [outline, corners] = [lines(), reader.whole()];
    const mesh =
      corners > 0
        ? { corners, position: reader.list(dimension), stress: reader.list(1), cells: reader.indices() }
        : undefined;
    const first = surfaces.at(bodies.length);
    const surface = first && {
      triangles: first.triangles,
      position: mesh?.position ?? carried(first.position, [...reader.indices()], reader.list(3)),
    };
    bodies.push({ lines: outline, surface, mesh });
  }
  return { time, dimension, ...fluid, bodies };
}
