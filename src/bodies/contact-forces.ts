// The forces λ at the contacts between bodies. Each contact has a normal rate and its tangential ones,
//
//   r = C q + b,        q = q₀ + A⁻¹Cᵀλ,
//
// where q are the bodies' unknown velocities and q₀ what they would be with no contact. The rates
// that the forces hold at zero act as linear constraints, so that the pressure is solved for with the
// contacts in place.
import { inner } from '../geometry/vector.js';
import { Entries } from '../linalg/entries.js';
import type { SparseSystem } from '../linalg/sparse-system.js';
import { CONTACT, STEP } from '../thresholds.js';
import type { Collisions, Touch } from './collisions.js';
import { ContactMatrix } from './contact-matrix.js';
import { FrictionProblem } from './friction-problem.js';
import type { Walls } from './walls.js';

/** The matrix A of the momentum equation. */
export interface Inertia {
  /** Its last unknowns are the bodies'. */
  readonly system: SparseSystem;
  /** Replaces a force on those by the change of their velocities. */
  solveBodies(force: Float64Array): void;
}

export class ContactForces {
  private readonly touches: Touch[] = [];
  private readonly C = new Entries();
  private matrix: ContactMatrix | undefined;
  private problem: FrictionProblem | undefined;
  /** Whether A has changed since the matrix was built. */
  private stale = true;
  /** Whether there has been a solve in this step. */
  private begun = false;
  /** q₀, when the forces were last resolved. */
  private resolved: Float64Array | undefined;

  constructor(
    private readonly walls: Walls,
    private readonly collisions: Collisions,
    private readonly inertia: Inertia,
  ) {}

  /** Whether there are contacts to be resolved. */
  get pending(): boolean {
    return this.walls.unknowns > 0 && this.collisions.list.length > 0;
  }

  /** Whether there are forces. */
  get any(): boolean {
    return this.problem !== undefined;
  }

  /** Starts a step from the contacts that the last has left. */
  begin(): void {
    this.collisions.begin();
    this.C.count = this.touches.length = 0;
    this.problem = this.resolved = undefined;
    this.begun = false;
  }

  /** Must follow every change of A. */
  measure(): void {
    this.stale = true;
    this.resolved = undefined;
  }

  /** Solves for the forces, given q₀, and hands the velocities to the walls. Returns whether other rates are held now. */
  resolve(free: Float64Array): boolean {
    const { collisions, walls } = this;
    if (collisions.runaway || this.resolved?.every((velocity, k) => velocity === free[k])) return false;
    const heldBefore = this.problem?.held.slice();
    if (collisions.list.length === 0) this.adopt(free);
    let furthest = Infinity;
    for (let round = 0, idle = 0; round < CONTACT.rounds && idle < CONTACT.idleRounds; round++) {
      const problem = this.linearise();
      const solved = !problem || this.applyForces(problem, free);
      const { reach } = walls.barrier;
      if (round === 0) furthest = Math.max(CONTACT.runaway * reach, STEP.furthestMove * walls.spacing);
      // Such a step is rejected, and until then every corner would seem to meet every facet.
      collisions.runaway = problem !== undefined && !(reach <= furthest);
      if (collisions.runaway) break;
      const slack = walls.spacing * (this.isPile ? 2 * CONTACT.enough : CONTACT.roundOff);
      if (collisions.detect(slack, round - idle === CONTACT.hastyRounds) && solved) continue;
      const closed = collisions.list.every(({ tip, against }, c) => {
        const room = collisions.clearance(tip, against);
        return (problem?.held[c] ? Math.abs(room) : -room) < slack;
      });
      if (closed && solved) {
        this.resolved = free;
        break;
      }
      idle++;
    }
    return this.problem?.held.some((rows, c) => rows !== (heldBefore?.[c] ?? 0)) ?? false;
  }

  /** out += the contacts' force on the unknowns, as last resolved. */
  addForce(out: Float64Array): void {
    if (this.problem) this.C.addTransposedProduct(this.problem.λ, out);
  }

  /** out += the change of that force which keeps the held rates as they are when q₀ changes by `change`. */
  addResistance(change: Float64Array, out: Float64Array): void {
    const { problem } = this;
    if (!problem) return;
    if (this.stale) this.build(problem);
    const rates = new Float64Array(problem.λ.length);
    this.C.addProduct(change, rates);
    this.C.addTransposedProduct(problem.cancel(rates), out);
  }

  private get isPile(): boolean {
    return this.collisions.list.length > CONTACT.few;
  }

  /** Returns whether it has found forces that obey the law well enough. */
  private applyForces(problem: FrictionProblem, free: Float64Array): boolean {
    const { dimension: d, spacing, dt } = this.walls;
    const { λ, held } = problem;
    const rates = this.offsets();
    this.C.addProduct(this.velocities(free), rates);
    const [goal, enough] = [CONTACT.tolerance, CONTACT.enough].map((gap) => (gap * spacing) / dt);
    // A pile gets a few iterations in each step that it could do without, which bring it to rest by degrees.
    const fair = this.isPile && this.begun ? enough : goal;
    const patience = this.isPile ? CONTACT.patienceInPile : CONTACT.patience;
    const solved = problem.solve(rates, { fair, goal, enough, patience });
    this.begun = true;
    this.collisions.list.forEach(({ force }, c) => {
      for (let k = 0; k < d; k++) force[k] = held[c] ? λ[d * c + k] : 0;
    });
    this.adopt(this.velocities(free));
    return solved;
  }

  /** q, for the forces as they stand. */
  private velocities(free: Float64Array): Float64Array {
    const q = new Float64Array(free.length);
    this.addForce(q);
    this.inertia.solveBodies(q);
    for (let k = 0; k < q.length; k++) q[k] += free[k];
    return q;
  }

  private adopt(q: Float64Array): void {
    this.walls.adopt(q);
    this.collisions.locateTips();
  }

  /** Takes in the contacts that are new. Returns the problem, if there are any at all. */
  private linearise(): FrictionProblem | undefined {
    const { collisions, walls, C, touches } = this;
    const { list } = collisions;
    const d = walls.dimension;
    const known = touches.length;
    if (known === list.length && !(this.stale && known > 0)) return this.problem;
    const guess = new Float64Array(d * list.length);
    guess.set(this.problem?.λ ?? []);
    for (let c = known; c < list.length; c++) {
      touches[c] = collisions.touchOf(list[c]);
      const { point, axes } = touches[c];
      guess.set(list[c].force, d * c);
      list[c].facets.forEach((facet, side) => {
        walls.forEachUnknown(facet, point, (unknown, perUnit) => {
          for (let k = 0; k < d; k++) C.add(d * c + k, unknown, (1 - 2 * side) * inner(perUnit, axes[k]));
        });
      });
    }
    this.matrix ??= new ContactMatrix(this.inertia.system);
    this.problem = new FrictionProblem(
      this.matrix,
      Float64Array.from(list, ({ friction }) => friction),
      guess,
    );
    this.build(this.problem);
    return this.problem;
  }

  private build(problem: FrictionProblem): void {
    if (this.stale) this.matrix?.forget();
    this.stale = false;
    this.matrix?.build(this.C, this.touches.length, this.walls.unknowns);
    problem.weigh();
  }

  /** b, chosen so that the rates are exact for the velocities that the walls have now, curved paths and all. */
  private offsets(): Float64Array {
    const { collisions, walls } = this;
    const d = walls.dimension;
    const q = new Float64Array(walls.unknowns);
    walls.readUnknowns(q);
    const b = new Float64Array(d * collisions.list.length);
    collisions.list.forEach((collision, c) => {
      const { point, axes } = this.touches[c];
      const slip = collisions.slipAt(collision, point);
      b[d * c] = collisions.clearance(collision.tip, collision.against) / walls.dt;
      for (let k = 1; k < d; k++) b[d * c + k] = inner(slip, axes[k]);
    });
    for (let k = 0; k < q.length; k++) q[k] = -q[k];
    this.C.addProduct(q, b);
    return b;
  }
}
