// The air in a pocket escapes through the water round it, and that takes a pressure
//
//   P = K ρ Q² / (V L),
//
// where V is the pocket's volume, Q the rate at which it closes, and L its span: in the plane, the
// depth that a unit of area stands for. Without it the pocket would close as a vacuum, with a spike of pressure that grows
// without limit as the step shrinks. Each P is one more unknown beside the particles' pressures, with
// the equation Z v + P / c = 0, in which Z v = −Q and c = K ρ |Q| / (V L). The particles that are landing on a wall
// have rows of the same form, which follow the pockets'.

import type { Walls } from '../bodies/walls.js';
import type { Point } from '../geometry/points.js';
import type { Vector } from '../geometry/vector.js';
import { combine, inner, read, scaled, vector, vectors } from '../geometry/vector.js';
import { Entries } from '../linalg/entries.js';
import type { Domain, Pocket } from '../mesh/domain.js';
import { FLOW, PROBE } from '../thresholds.js';
import type { Landing } from './landing.js';
import type { Properties } from './material.js';

interface Row {
  readonly pocket: Pocket;
  /** c / |Q| */
  readonly loss: number;
  /** Q, as last estimated. */
  rate: number;
  /** The part of Q that known motions of the walls give. */
  readonly knownRate: number;
  /** Q for a unit P, if the particles round the pocket were free. */
  readonly mobility: number;
  /** The shares of the pocket's outward area that are on walls. */
  readonly onWalls: Pocket['rim'];
}

/** By dimension: how many faces of a smooth surface meet at a particle, on average. */
const FACES_AT_PARTICLE = [0, 0, 2, 6];

const [area, point, u] = vectors(3);

export class Cushion {
  /** Its rows follow the particles' among the pressures, and its columns are those of a vector of velocities. */
  readonly Z = new Entries();
  private rows: Row[] = [];
  /** How many entries of Z are the pockets'. */
  private pocketEntries = 0;
  private pockets: readonly Pocket[] = [];

  constructor(
    private readonly domain: Domain,
    private readonly walls: Walls,
    private readonly properties: Properties,
    private readonly landing: Landing,
  ) {}

  /** The rows of Z. */
  get count(): number {
    return this.rows.length + this.landing.count;
  }

  get closingPockets(): number {
    return this.rows.length;
  }

  /** Must follow every change of the mesh, unless pockets are to be vacuums. Returns their number. */
  findPockets(): number {
    this.pockets = this.domain.findPockets();
    return this.pockets.length;
  }

  assemble(kick: number): void {
    this.Z.count = 0;
    this.rows = [];
    for (const pocket of this.pockets) this.addRow(pocket, kick);
    this.pocketEntries = this.Z.count;
    this.landing.assemble(kick, this.Z, this.domain.particles.count + this.rows.length);
  }

  /** Moves each estimate of Q half way to what the velocities v give, which is Newton's method for P ∝ Q². */
  revise(v: Float64Array): void {
    const { count } = this.domain.particles;
    const rates = this.rows.map(({ knownRate }) => knownRate);
    for (let k = 0; k < this.pocketEntries; k++) rates[this.Z.row[k] - count] -= this.Z.value[k] * v[this.Z.column[k]];
    for (const [k, row] of this.rows.entries()) row.rate = (row.rate + Math.abs(rates[k])) / 2;
  }

  /** 1 / c */
  compliance(k: number): number {
    const { rows } = this;
    return k < rows.length ? 1 / (rows[k].loss * rows[k].rate) : this.landing.compliance[k - rows.length];
  }

  knownRate(k: number): number {
    const { rows } = this;
    return k < rows.length ? rows[k].knownRate : this.landing.knownRate[k - rows.length];
  }

  mobility(k: number): number {
    const { rows } = this;
    return k < rows.length ? rows[k].mobility : this.landing.mobility[k - rows.length];
  }

  loadWalls(pressure: Float64Array): void {
    const { position: x, facet, count, dimension: d } = this.domain.particles;
    this.rows.forEach(({ onWalls }, k) => {
      for (const [i, area] of onWalls)
        this.walls.addLoad(facet[d * i], read(vector(), x, i, d), scaled(vector(), pressure[count + k], area));
    });
    this.landing.loadWalls(pressure);
  }

  /** The pressure at a dry point: that of the pocket which it is in, or on whose wall it is. */
  pressureAt(place: Point, pressure: Float64Array): number {
    if (this.rows.length === 0) return 0;
    const { barrier, sizes, particles } = this.domain;
    const lift = PROBE.margin * sizes.finest;
    const lifted = barrier
      .near(vector(place), lift)
      .map((f) => combine(vector(), vector(place), lift, read(vector(), barrier.facets.normal, f, place.length)));
    const k = this.rows.findIndex(({ pocket }) => [vector(place), ...lifted].some((own) => pocket.holds(own)));
    return k < 0 ? 0 : pressure[particles.count + k];
  }

  private addRow(pocket: Pocket, kick: number): void {
    const { Z, walls } = this;
    const { particles, mesh } = this.domain;
    const { position: x, facet, count, dimension: d } = particles;
    const { density } = this.properties;
    const [row, firstEntry] = [count + this.rows.length, Z.count];
    const surface = this.addSurface(pocket, row);
    const onWalls = [...surface.anchors, ...pocket.rim];
    const mobility = kick * surface.lightness;
    let [rate, knownRate] = [surface.rate, 0];
    for (const [i, share] of onWalls) {
      const outward = inner(walls.velocityAt(facet[d * i], read(point, x, i, d), false, u), share);
      rate -= outward;
      knownRate -= outward;
      walls.forEachUnknown(facet[d * i], point, (unknown, perUnit, value) => {
        Z.add(row, d * count + unknown, inner(perUnit, share));
        knownRate += value * inner(perUnit, share);
      });
    }

    const loss = (FLOW.pocketLoss * density[mesh.faces[d * pocket.faces[0]]]) / (pocket.volume * pocket.span);
    if (loss * rate * mobility > FLOW.weakestCushion)
      this.rows.push({ pocket, loss, rate, knownRate, mobility, onWalls });
    else Z.count = firstEntry;
  }

  /** Enters the free particles round a pocket. Returns their part of Q, their mobility for a unit kick, and the anchored ones. */
  private addSurface({ faces }: Pocket, row: number): { rate: number; lightness: number; anchors: Pocket['rim'] } {
    const { particles, mesh } = this.domain;
    const { velocity: v, anchored, dimension: d } = particles;
    const { density } = this.properties;
    const anchors: [number, Vector][] = [];
    let rate = 0;
    let lightness = 0;
    for (const f of faces) {
      for (let k = d * f; k < d * (f + 1); k++) {
        const i = mesh.faces[k];
        scaled(area, -mesh.shareOfEnd(k), read(area, mesh.faceNormal, f, d));
        if (anchored[i]) {
          anchors.push([i, vector(area)]);
          continue;
        }
        for (let axis = 0; axis < d; axis++) this.Z.add(row, d * i + axis, area[axis]);
        rate -= inner(area, read(u, v, i, d));
        lightness += (FACES_AT_PARTICLE[d] * inner(area, area)) / (density[i] * mesh.volume[i]);
      }
    }
    return { rate, lightness, anchors };
  }
}
