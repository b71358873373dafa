// Coulomb's law for contacts whose rates are r = r₀ + G λ. Each has a normal row, and then one or two tangential ones.
// The normal rate and force are both at least zero, and one of them is zero. The tangential rate is
// zero unless its force has reached μ times the normal one. Projected Gauss-Seidel finds which rates
// are held at zero, and direct solves for those take it the rest of the way.
import { DenseSystem } from '../linalg/dense-system.js';
import { CONTACT } from '../thresholds.js';

export class FrictionProblem {
  readonly λ: Float64Array;
  /** The rows whose rates are held at zero. */
  held: number[] = [];
  /** Of each contact. */
  private readonly rows: number;
  /** By columns. */
  private G: Float64Array[] = [];
  private readonly heldSystem = new DenseSystem();

  /** One μ for each contact, and a first guess at λ. */
  constructor(
    private readonly friction: readonly number[],
    guess: readonly number[],
  ) {
    this.rows = guess.length / friction.length;
    this.λ = Float64Array.from(guess);
  }

  get size(): number {
    return this.λ.length;
  }

  /** `ratesFor` multiplies by G. */
  setMobility(ratesFor: (forces: Float64Array) => Float64Array): void {
    this.G = Array.from(this.λ, (_, row) => ratesFor(this.λ.map((_, k) => Number(k === row))));
    this.factorHeld();
  }

  /** Finds λ, given r₀, which it turns into r. */
  solve(rates: Float64Array): void {
    const goal = CONTACT.tolerance * rates.reduce((largest, rate) => Math.max(largest, Math.abs(rate)), 0);
    for (const [row, force] of this.λ.entries()) this.addRates(row, force, rates);
    for (let sweep = 1; this.sweep(rates) > goal && sweep < CONTACT.sweeps; sweep++) {
      if (sweep % CONTACT.sweepsBetweenSolves === 0) this.leap(rates);
    }
    this.findHeld();
  }

  /** The forces on the held rows that bring their share of some rates to zero. */
  cancel(rates: Float64Array): Float64Array {
    const onHeld = Float64Array.from(this.held, (row) => -rates[row]);
    const forces = new Float64Array(this.size);
    this.heldSystem.solve(onHeld);
    for (const [k, row] of this.held.entries()) forces[row] = onHeld[k];
    return forces;
  }

  /** Returns the largest change of a rate. */
  private sweep(rates: Float64Array): number {
    const { G, λ } = this;
    let moved = 0;
    for (let row = 0; row < λ.length; row++) {
      const limit = this.limitOf(row);
      const wanted = this.isMovable(row) ? λ[row] - rates[row] / G[row][row] : 0;
      const force = Math.max(row % this.rows ? -limit : 0, Math.min(limit, wanted));
      if (force === λ[row]) continue;
      this.addRates(row, force - λ[row], rates);
      moved = Math.max(moved, Math.abs(force - λ[row]) * G[row][row]);
      λ[row] = force;
    }
    return moved;
  }

  /** Goes towards the forces that would bring the held rates to zero, until one of them meets its bound. */
  private leap(rates: Float64Array): void {
    const { λ } = this;
    this.findHeld();
    const change = this.cancel(rates);
    let share = 1;
    for (const row of this.held) {
      const bound = row % this.rows ? Math.sign(change[row]) * this.limitOf(row) : change[row] < 0 ? 0 : Infinity;
      if (change[row] !== 0) share = Math.min(share, (bound - λ[row]) / change[row]);
    }
    for (const row of this.held) {
      λ[row] += share * change[row];
      this.addRates(row, share * change[row], rates);
    }
  }

  private addRates(row: number, force: number, rates: Float64Array): void {
    const column = this.G[row];
    for (let k = 0; k < rates.length; k++) rates[k] += force * column[k];
  }

  private limitOf(row: number): number {
    return row % this.rows ? this.friction[Math.floor(row / this.rows)] * this.λ[row - (row % this.rows)] : Infinity;
  }

  /** A row that no unknown can move, such as a locked direction, takes no force. */
  private isMovable(row: number): boolean {
    const { G } = this;
    let total = 0;
    for (let own = row - (row % this.rows), end = own + this.rows; own < end; own++) total += G[own][own];
    return G[row][row] > CONTACT.leastMobility * total;
  }

  private findHeld(): void {
    const { λ } = this;
    this.held = Array.from(λ.keys()).filter(
      (row) => this.isMovable(row) && (row % this.rows ? Math.abs(λ[row]) < this.limitOf(row) : λ[row] > 0),
    );
    this.factorHeld();
  }

  private factorHeld(): void {
    const { held, G } = this;
    this.heldSystem.factor(held.length, (i, j) => G[held[i]][held[j]]);
  }
}
