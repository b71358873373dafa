// The forces λ at the contacts between bodies. Each contact has a normal rate and its tangential ones,
//
//   r = C q + b,        q = q₀ + A⁻¹Cᵀλ,
//
// where q are the bodies' unknown velocities and q₀ what they would be with no contact. The rates
// that the forces hold at zero act as linear constraints, so that the pressure is solved for with the
// contacts in place.
import { inner } from '../geometry/vector.js';
import { Entries } from '../linalg/entries.js';
import { CONTACT } from '../thresholds.js';
import type { Collisions, Touch } from './collisions.js';
import { FrictionProblem } from './friction-problem.js';
import type { Walls } from './walls.js';

/** Replaces a force on the unknowns by the change of their velocities: A⁻¹. */
export type Response = (force: Float64Array) => void;

export class ContactForces {
  private touches: Touch[] = [];
  private readonly C = new Entries();
  private problem = new FrictionProblem([], []);

  constructor(
    private readonly walls: Walls,
    private readonly collisions: Collisions,
    private readonly respond: Response,
  ) {}

  /** Whether there are contacts to be resolved. */
  get pending(): boolean {
    return this.walls.unknowns > 0 && this.collisions.list.length > 0;
  }

  /** Whether there are forces. */
  get any(): boolean {
    return this.problem.size > 0;
  }

  /** Starts a step from the contacts that bore a load in the last. */
  begin(): void {
    this.collisions.begin();
    this.C.count = 0;
    this.problem = new FrictionProblem([], []);
  }

  /** Must follow every change of A. If it is as it was for an `earlier` problem, only the contacts added since are measured. */
  measure(earlier?: FrictionProblem): void {
    const { C, problem, walls } = this;
    problem.setMobility(earlier, (unit) => {
      const [q, rates] = [new Float64Array(walls.unknowns), new Float64Array(problem.size)];
      C.addTransposedProduct(unit, q);
      this.respond(q);
      C.addProduct(q, rates);
      return rates;
    });
  }

  /** Solves for the forces, given q₀, and hands the velocities to the walls. Returns whether other rates are held now. */
  resolve(free: Float64Array): boolean {
    const { collisions, walls } = this;
    const heldBefore = this.problem.held.join();
    if (collisions.list.length === 0) this.adopt(free);
    for (let round = 0, idle = 0; round < CONTACT.rounds && idle < CONTACT.idleRounds; round++) {
      if (walls.dimension * collisions.list.length !== this.problem.size) this.linearise();
      if (this.any) this.applyForces(free);
      const closed = collisions.list.every((collision) => {
        const room = collisions.clearance(collision.tip, collision.against) / walls.spacing;
        return (collision.force[0] > 0 ? Math.abs(room) : -room) < CONTACT.roundOff;
      });
      if (collisions.detect()) continue;
      if (closed) break;
      idle++;
    }
    return this.problem.held.join() !== heldBefore;
  }

  /** out += the contacts' force on the unknowns, as last resolved. */
  addForce(out: Float64Array): void {
    this.C.addTransposedProduct(this.problem.λ, out);
  }

  /** out += the change of that force which keeps the held rates as they are when q₀ changes by `change`. */
  addResistance(change: Float64Array, out: Float64Array): void {
    const rates = new Float64Array(this.problem.size);
    this.C.addProduct(change, rates);
    this.C.addTransposedProduct(this.problem.cancel(rates), out);
  }

  private applyForces(free: Float64Array): void {
    const { walls, problem } = this;
    const rates = this.offsets();
    this.C.addProduct(free, rates);
    problem.solve(rates);
    for (const [row, force] of problem.λ.entries())
      this.collisions.list[Math.floor(row / walls.dimension)].force[row % walls.dimension] = force;
    const q = new Float64Array(walls.unknowns);
    this.addForce(q);
    this.respond(q);
    this.adopt(q.map((change, k) => change + free[k]));
  }

  private adopt(q: Float64Array): void {
    this.walls.adopt(q);
    this.collisions.locateTips();
  }

  private linearise(): void {
    const { collisions, walls, C, problem: earlier } = this;
    this.touches = collisions.list.map((collision) => collisions.touchOf(collision));
    this.problem = new FrictionProblem(
      collisions.list.map(({ friction }) => friction),
      collisions.list.flatMap(({ force }) => force),
    );
    C.count = 0;
    collisions.list.forEach(({ facets }, c) => {
      const { point, axes } = this.touches[c];
      facets.forEach((facet, side) => {
        walls.forEachUnknown(facet, point, (unknown, perUnit) => {
          for (const [k, axis] of axes.entries())
            C.add(axes.length * c + k, unknown, (1 - 2 * side) * inner(perUnit, axis));
        });
      });
    });
    this.measure(earlier);
  }

  /** b, chosen so that the rates are exact for the velocities that the walls have now, curved paths and all. */
  private offsets(): Float64Array {
    const { collisions, walls } = this;
    const q = new Float64Array(walls.unknowns);
    walls.readUnknowns(q);
    const b = Float64Array.from(
      collisions.list.flatMap((collision, c) => {
        const { point, axes } = this.touches[c];
        const slip = collisions.slipAt(collision, point);
        const closing = collisions.clearance(collision.tip, collision.against) / walls.dt;
        return axes.map((axis, k) => (k === 0 ? closing : inner(slip, axis)));
      }),
    );
    this.C.addProduct(
      q.map((value) => -value),
      b,
    );
    return b;
  }
}
