// The forces λ at the contacts between bodies. Each contact has a normal and a tangential rate,
//
//   r = C q + b,        q = q₀ + A⁻¹Cᵀλ,
//
// where q are the bodies' unknown velocities and q₀ what they would be with no contact. The normal
// rate and force are both at least zero, and one of them is zero. The tangential rate is zero unless
// the force has reached Coulomb's limit. Projected Gauss-Seidel finds which rates are zero, and those
// then act as linear constraints, so that the pressure is solved for with the contacts in place.
import { DenseSystem } from '../linalg/dense-system.js';
import { Entries } from '../linalg/entries.js';
import { CONTACT } from '../thresholds.js';
import { Collisions, type Touch } from './collisions.js';
import type { Walls } from './walls.js';

/** Replaces a force on the unknowns by the change of their velocities: A⁻¹. */
export type Response = (force: Float64Array) => void;

export class ContactForces {
  private readonly collisions: Collisions;
  private touches: Touch[] = [];
  private readonly C = new Entries();
  private b = new Float64Array(0);
  private λ = new Float64Array(0);
  /** C A⁻¹Cᵀ, by rows. */
  private G: Float64Array[] = [];
  /** The rows whose rates are held at zero. */
  private held: number[] = [];
  private readonly heldSystem = new DenseSystem();

  constructor(
    private readonly walls: Walls,
    private readonly respond: Response,
  ) {
    this.collisions = new Collisions(walls);
  }

  /** Whether there are contacts to be resolved. */
  get pending(): boolean {
    return this.walls.unknowns > 0 && this.collisions.list.length > 0;
  }

  /** Whether there are forces. */
  get any(): boolean {
    return this.λ.length > 0;
  }

  /** Starts a step from the contacts that bore a load in the last. */
  begin(): void {
    if (this.walls.unknowns > 0) this.collisions.prune();
    this.C.count = 0;
    this.λ = new Float64Array(0);
    this.held = [];
  }

  /** Must follow every change of A. */
  measure(): void {
    const { C, λ, walls } = this;
    this.G = Array.from(λ, (_, row) => {
      const [unit, q, rates] = [
        new Float64Array(λ.length),
        new Float64Array(walls.unknowns),
        new Float64Array(λ.length),
      ];
      unit[row] = 1;
      C.addTransposedProduct(unit, q);
      this.respond(q);
      C.addProduct(q, rates);
      return rates;
    });
    this.factorHeld();
  }

  /** Solves for the forces, given q₀, and hands the velocities to the walls. Returns whether other rates are held now. */
  resolve(free: Float64Array): boolean {
    const { collisions, walls } = this;
    const heldBefore = this.held.join();
    if (collisions.list.length === 0) walls.adopt(free);
    for (let round = 0, settled = false; round < CONTACT.rounds && !settled; round++) {
      if (2 * collisions.list.length !== this.λ.length) this.linearise();
      if (this.any) {
        this.findOffsets();
        this.relax(free);
        const q = new Float64Array(walls.unknowns);
        this.addReaction(free, q, true);
        this.respond(q);
        walls.adopt(q.map((change, k) => change + free[k]));
      }
      const closed = collisions.list.every((collision, c) => {
        const room = collisions.clearance(collision) / walls.spacing;
        return (this.λ[2 * c] > 0 ? Math.abs(room) : -room) < CONTACT.roundOff;
      });
      settled = !collisions.detect() && closed;
    }
    return this.held.join() !== heldBefore;
  }

  /**
   * out += the contacts' force on bodies that would otherwise move at q₀. If not `whole`, q₀ is a
   * change of velocity, and the result the change of that force.
   */
  addReaction(free: Float64Array, out: Float64Array, whole: boolean): void {
    const { held, G } = this;
    const λ = whole ? this.λ : new Float64Array(this.λ.length);
    const rates = whole ? this.b.slice() : λ.slice();
    this.C.addProduct(free, rates);
    const change = Float64Array.from(held, (row) => -G[row].reduce((sum, g, k) => sum + g * λ[k], rates[row]));
    this.heldSystem.solve(change);
    for (const [k, row] of held.entries()) λ[row] += change[k];
    this.C.addTransposedProduct(λ, out);
    if (!whole) return;
    for (let row = 0; row < λ.length; row++) this.collisions.list[row >> 1].force[row & 1] = λ[row];
  }

  private linearise(): void {
    const { collisions, walls, C } = this;
    this.touches = collisions.list.map((collision) => collisions.touchOf(collision));
    this.λ = Float64Array.from(collisions.list.flatMap(({ force }) => force));
    C.count = 0;
    collisions.list.forEach(({ bodies }, c) => {
      const { point, normal } = this.touches[c];
      bodies.forEach((body, side) => {
        const [nx, ny] = side === 0 ? normal : [-normal[0], -normal[1]];
        walls.forEachUnknown(body, point[0], point[1], (unknown, ux, uy) => {
          C.add(2 * c, unknown, ux * nx + uy * ny);
          C.add(2 * c + 1, unknown, ux * ny - uy * nx);
        });
      });
    });
    this.measure();
  }

  /** Chooses b so that the rates are exact for the velocities that the walls have now, curved paths and all. */
  private findOffsets(): void {
    const { collisions, walls } = this;
    const q = new Float64Array(walls.unknowns);
    walls.readUnknowns(q);
    this.b = Float64Array.from(
      collisions.list.flatMap((collision, c) => {
        const { point, normal } = this.touches[c];
        const [own, other] = collision.bodies.map((body) => collisions.surfaceVelocity(body, point));
        return [
          collisions.clearance(collision) / walls.dt,
          (own[0] - other[0]) * normal[1] - (own[1] - other[1]) * normal[0],
        ];
      }),
    );
    this.C.addProduct(
      q.map((value) => -value),
      this.b,
    );
  }

  private relax(free: Float64Array): void {
    const { G, λ } = this;
    const { list } = this.collisions;
    const rates = this.b.slice();
    this.C.addProduct(free, rates);
    const scale = rates.reduce((largest, rate) => Math.max(largest, Math.abs(rate)), 0);
    const push = (row: number, change: number): void => {
      const column = G[row];
      for (let k = 0; k < rates.length; k++) rates[k] += change * column[k];
    };
    for (const [row, force] of λ.entries()) push(row, force);
    const limitOf = (row: number): number => (row & 1 ? list[row >> 1].friction * λ[row - 1] : Infinity);
    // A row that no unknown can move, such as a locked direction, takes no force.
    const movable = G.map((column, row) => column[row] > CONTACT.leastMobility * (column[row] + G[row ^ 1][row ^ 1]));

    for (let sweep = 0, moved = Infinity; sweep < CONTACT.sweeps && moved > CONTACT.tolerance * scale; sweep++) {
      moved = 0;
      for (let row = 0; row < λ.length; row++) {
        const limit = limitOf(row);
        const wanted = movable[row] ? λ[row] - rates[row] / G[row][row] : 0;
        const change = Math.max(row & 1 ? -limit : 0, Math.min(limit, wanted)) - λ[row];
        if (change === 0) continue;
        λ[row] += change;
        push(row, change);
        moved = Math.max(moved, Math.abs(change) * G[row][row]);
      }
    }
    this.held = Array.from(λ.keys()).filter(
      (row) => movable[row] && (row & 1 ? Math.abs(λ[row]) < limitOf(row) : λ[row] > 0),
    );
    this.factorHeld();
  }

  private factorHeld(): void {
    const { held, G } = this;
    this.heldSystem.factor(held.length, (i, j) => G[held[i]][held[j]]);
  }
}
