// Coulomb's law for contacts whose rates are r = r₀ + G λ. Each has a normal row, and then one or two tangential ones.
// The normal rate and force are both at least zero, and one of them is zero. The tangential rate is
// zero unless its force has reached μ times the normal one, and then opposes it.
// Projected Gauss-Seidel finds which rates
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

  /** `ratesFor` multiplies by G. Its first rows and columns are those of an `earlier` problem, if there is one. */
  setMobility(earlier: FrictionProblem | undefined, ratesFor: (forces: Float64Array) => Float64Array): void {
    const known = earlier?.G ?? [];
    const G = Array.from(this.λ, (_, row) =>
      row < known.length ? new Float64Array(this.size) : ratesFor(this.λ.map((_, k) => Number(k === row))),
    );
    known.forEach((column, row) => {
      G[row].set(column);
      for (let k = known.length; k < this.size; k++) G[row][k] = G[k][row];
    });
    this.G = G;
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
      if (this.rows === 3 && row % 3 === 1) {
        moved = Math.max(moved, this.relaxTangents(row++, rates));
        continue;
      }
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

  /** Both take a step of the same size, or the force would not end up opposite to the slip. Returns the change of their rates. */
  private relaxTangents(row: number, rates: Float64Array): number {
    const { G, λ } = this;
    const next = row + 1;
    const mean = (G[row][row] + G[next][next]) / 2;
    const mobility = mean + Math.sqrt((G[row][row] - mean) ** 2 + G[row][next] ** 2);
    const movable = this.isMovable(row) || this.isMovable(next);
    const first = movable ? λ[row] - rates[row] / mobility : 0;
    const second = movable ? λ[next] - rates[next] / mobility : 0;
    const wanted = Math.sqrt(first * first + second * second);
    const limit = Math.max(0, this.limitOf(row));
    const share = wanted > limit ? limit / wanted : 1;
    const firstChange = share * first - λ[row];
    const secondChange = share * second - λ[next];
    if (firstChange === 0 && secondChange === 0) return 0;
    this.addRates(row, firstChange, rates);
    this.addRates(next, secondChange, rates);
    λ[row] = share * first;
    λ[next] = share * second;
    return mobility * Math.max(Math.abs(firstChange), Math.abs(secondChange));
  }

  /** Goes towards the forces that would bring the held rates to zero, until one of them meets its bound. */
  private leap(rates: Float64Array): void {
    const { λ } = this;
    this.findHeld();
    const change = this.cancel(rates);
    let share = 1;
    for (const row of this.held) if (change[row] !== 0) share = Math.min(share, this.roomFor(change, row));
    for (const row of this.held) {
      λ[row] += share * change[row];
      this.addRates(row, share * change[row], rates);
    }
  }

  /** The share of a change that takes the force of a held row to its bound. */
  private roomFor(change: Float64Array, row: number): number {
    const { λ, rows } = this;
    if (row % rows === 0) return change[row] < 0 ? -λ[row] / change[row] : Infinity;
    if (rows === 2) return (Math.sign(change[row]) * this.limitOf(row) - λ[row]) / change[row];
    const other = row % 3 === 1 ? row + 1 : row - 1;
    const length = Math.hypot(change[row], change[other]);
    const outward = λ[row] * (change[row] / length) + λ[other] * (change[other] / length);
    const spare = Math.max(0, this.limitOf(row) ** 2 - λ[row] ** 2 - λ[other] ** 2);
    return (Math.sqrt(outward ** 2 + spare) - outward) / length;
  }

  /** Whether the friction of a tangential row's contact is short of its limit. */
  private sticks(row: number): boolean {
    const { λ } = this;
    if (this.rows === 2) return Math.abs(λ[row]) < this.limitOf(row);
    return Math.hypot(λ[row], λ[row % 3 === 1 ? row + 1 : row - 1]) < (1 - CONTACT.slipping) * this.limitOf(row);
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
    const held = Array.from(λ.keys()).filter(
      (row) => this.isMovable(row) && (row % this.rows ? this.sticks(row) : λ[row] > 0),
    );
    if (held.length === this.held.length && held.every((row, k) => row === this.held[k])) return;
    this.held = held;
    this.factorHeld();
  }

  private factorHeld(): void {
    const { held, G } = this;
    this.heldSystem.factor(held.length, (i, j) => G[held[i]][held[j]]);
  }
}
