// The air in a pocket escapes through the water round it, and that takes a pressure
//
//   P = K ρ Q² / (V d),
//
// where V is the pocket's volume, Q the rate at which it closes, and d the depth that a unit of area
// stands for. Without it the pocket would close as a vacuum, with a spike of pressure that grows
// without limit as the step shrinks. Each P is one more unknown beside the particles' pressures, with
// the equation Z v + P / c = 0, in which Z v = −Q and c = K ρ |Q| / (V d).
import type { Walls } from '../bodies/walls.js';
import type { Point } from '../geometry/polygon.js';
import { WindingIndex } from '../geometry/winding.js';
import { Entries } from '../linalg/entries.js';
import type { Domain } from '../mesh/domain.js';
import { type Pocket, Pockets } from '../mesh/pockets.js';
import { FLOW, PROBE } from '../thresholds.js';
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
  readonly onWalls: readonly WallShare[];
}

type WallShare = readonly [particle: number, areaX: number, areaY: number];

export class Cushion {
  /** Its rows follow the particles' among the pressures, and its columns are those of a vector of velocities. */
  readonly Z = new Entries();
  private rows: Row[] = [];
  private readonly pockets: Pockets;

  constructor(
    private readonly domain: Domain,
    private readonly walls: Walls,
    private readonly properties: Properties,
  ) {
    this.pockets = new Pockets(domain);
  }

  /** The pockets that are closing. */
  get count(): number {
    return this.rows.length;
  }

  /** Must follow every change of the mesh, unless pockets are to be vacuums. Returns their number. */
  findPockets(): number {
    this.pockets.find();
    return this.pockets.list.length;
  }

  assemble(kick: number): void {
    this.Z.count = 0;
    this.rows = [];
    for (const pocket of this.pockets.list) this.addRow(pocket, kick);
  }

  /** Moves each estimate of Q half way to what the velocities v give, which is Newton's method for P ∝ Q². */
  revise(v: Float64Array): void {
    const { count } = this.domain.particles;
    const rates = this.rows.map(({ knownRate }) => knownRate);
    for (let k = 0; k < this.Z.count; k++) rates[this.Z.row[k] - count] -= this.Z.value[k] * v[this.Z.column[k]];
    for (const [k, row] of this.rows.entries()) row.rate = (row.rate + Math.abs(rates[k])) / 2;
  }

  /** 1 / c */
  compliance(k: number): number {
    return 1 / (this.rows[k].loss * this.rows[k].rate);
  }

  knownRate(k: number): number {
    return this.rows[k].knownRate;
  }

  mobility(k: number): number {
    return this.rows[k].mobility;
  }

  loadWalls(pressure: Float64Array): void {
    const { position: x, facet, count } = this.domain.particles;
    this.rows.forEach(({ onWalls }, k) => {
      for (const [i, nx, ny] of onWalls)
        this.walls.addLoad(facet[2 * i], x[2 * i], x[2 * i + 1], pressure[count + k] * nx, pressure[count + k] * ny);
    });
  }

  /** The pressure at a dry point: that of the pocket which it is in, or on whose wall it is. */
  pressureAt([x, y]: Point, pressure: Float64Array): number {
    if (this.rows.length === 0) return 0;
    const { facets, sizes, particles } = this.domain;
    const lift = PROBE.margin * sizes.finest;
    const near = facets.near(x, y, lift);
    const points = [[x, y], ...near.map((f) => [x + lift * facets.normal[2 * f], y + lift * facets.normal[2 * f + 1]])];
    const k = this.rows.findIndex(({ pocket }) => {
      const outline = WindingIndex.of([pocket.outline]);
      return points.some(([px, py]) => outline.encloses(px, py));
    });
    return k < 0 ? 0 : pressure[particles.count + k];
  }

  private addRow(pocket: Pocket, kick: number): void {
    const { Z, walls } = this;
    const { particles, mesh } = this.domain;
    const { position: x, velocity: v, anchored, facet, count, space } = particles;
    const { density } = this.properties;
    const [row, firstEntry] = [count + this.rows.length, Z.count];
    const onWalls: WallShare[] = [];
    let [rate, knownRate, mobility, depth] = [0, 0, 0, 0];
    for (const k of pocket.faces.flatMap((f) => [2 * f, 2 * f + 1])) {
      const i = mesh.faces[k];
      const share = mesh.faceMass[2 * k] + mesh.faceMass[2 * k + 1];
      const [nx, ny] = [-share * mesh.faceNormal[k & ~1], -share * mesh.faceNormal[k | 1]];
      depth += share / pocket.faces.length;
      if (anchored[i]) {
        onWalls.push([i, nx, ny]);
        continue;
      }
      Z.add(row, 2 * i, nx);
      Z.add(row, 2 * i + 1, ny);
      rate -= nx * v[2 * i] + ny * v[2 * i + 1];
      mobility += (2 * kick * (nx * nx + ny * ny)) / (density[i] * mesh.volume[i]);
    }

    // A rigid wall sweeps the same volume as the chord across it.
    const [a, b] = [mesh.faces[2 * pocket.faces[0]], mesh.faces[2 * pocket.faces[pocket.faces.length - 1] + 1]];
    for (const i of a === b ? [] : [a, b]) {
      const share = space.depthAt((x[2 * i] + x[2 * a] + x[2 * b]) / 3) / 2;
      onWalls.push([i, share * (x[2 * b + 1] - x[2 * a + 1]), share * (x[2 * a] - x[2 * b])]);
    }
    for (const [i, nx, ny] of onWalls) {
      walls.findVelocity(facet[2 * i], x[2 * i], x[2 * i + 1], false);
      rate -= walls.ux * nx + walls.uy * ny;
      knownRate -= walls.ux * nx + walls.uy * ny;
      walls.forEachUnknown(facet[2 * i], x[2 * i], x[2 * i + 1], (unknown, ux, uy, value) => {
        Z.add(row, 2 * count + unknown, ux * nx + uy * ny);
        knownRate += value * (ux * nx + uy * ny);
      });
    }

    const loss = (FLOW.pocketLoss * density[a]) / (pocket.volume * depth);
    if (loss * rate * mobility > FLOW.weakestCushion)
      this.rows.push({ pocket, loss, rate, knownRate, mobility, onWalls });
    else Z.count = firstEntry;
  }
}
