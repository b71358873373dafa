// Coulomb's law for contacts whose rates are r = r₀ + C A⁻¹Cᵀλ. Each has a normal row, and then one or two tangential
// ones. The normal rate and force are both at least zero, and one of them is zero. The tangential rate is zero unless its
// force has reached μ times the normal one, and then opposes it.
//
// The alternating direction method of multipliers keeps two answers, and ties them with a spring D at each contact:
//
//   λ = y − D (r − z)            (λ, r) obeys the momentum equation: one sparse solve for all the bodies
//   y − D z = y⁻ − D r           (y, z) obeys Coulomb's law: each contact by itself
//
// As it grows clear which rates are held, their springs stiffen and the others slacken, which ends as Newton's method.

import { CONTACT } from '../thresholds.js';
import type { ContactMatrix } from './contact-matrix.js';

export interface Accuracy {
  readonly fair: number;
  readonly goal: number;
  readonly enough: number;
  readonly patience: number;
}

export class FrictionProblem {
  readonly λ: Float64Array;
  /** For each contact, how many of its rates are held at zero: none, the normal one, or all. */
  readonly held: Uint8Array;
  /** Of each contact. */
  private readonly rows: number;
  /** For each contact, the force that changes its rates by about one. It is zero if no unknown can open it. */
  private readonly mass: Float64Array;
  /** For each contact, the most that its friction can be, and whether that has stopped following the normal force. */
  private readonly limit: Float64Array;
  private frozen = false;
  /** y and z. */
  private readonly force: Float64Array;
  private readonly rate: Float64Array;
  /** D, by blocks. */
  private readonly springs: Float64Array;
  /** For each contact in space: the cosine and sine of the way that it slips, and its stiffness along that and across. */
  private readonly slips: Float64Array;
  private readonly forceStep: Float64Array;
  private readonly rateStep: Float64Array;

  /** One μ for each contact, and a first guess at λ. */
  constructor(
    private readonly matrix: ContactMatrix,
    private readonly friction: Float64Array,
    guess: Float64Array,
  ) {
    const count = friction.length;
    this.rows = Math.round(guess.length / count);
    this.λ = guess;
    this.held = new Uint8Array(count);
    [this.mass, this.limit] = [0, 1].map(() => new Float64Array(count));
    [this.force, this.rate, this.forceStep, this.rateStep] = [0, 1, 2, 3].map(() => new Float64Array(guess.length));
    this.springs = new Float64Array(this.rows * guess.length);
    this.slips = new Float64Array(this.rows === 3 ? 4 * count : 0);
  }

  /** Must follow every build of the matrix. */
  weigh(): void {
    const { rows: d, mass } = this;
    const { mobility } = this.matrix;
    for (let c = 0; c < mass.length; c++) {
      const most = Math.max(mobility[d * c], mobility[d * c + 1], mobility[d * c + d - 1]);
      mass[c] = mobility[d * c] > CONTACT.leastMobility * most ? 1 / most : 0;
      if (mass[c] === 0) this.λ.fill(0, d * c, d * (c + 1));
    }
  }

  /**
   * Improves λ, given the rates that go with it, unless the law holds to within the rate `fair` already. It aims at
   * `goal`, but spends only `patience` iterations on that once it is within `enough`. Returns whether it is.
   */
  solve(rates: Float64Array, { fair, goal, enough, patience }: Accuracy): boolean {
    let error = this.errorOf(rates);
    if (error <= fair) {
      this.findHeld(rates, error);
      return true;
    }
    this.start(rates);
    // The error does not fall steadily, so the best answer is kept.
    const best = { error: Infinity, λ: this.λ.slice(), rates: rates.slice() };
    let [fittedAt, age, spare] = [Infinity, 0, patience];
    for (let iteration = 1; best.error > goal && iteration <= CONTACT.iterations; iteration++) {
      if (best.error < enough && spare-- === 0) break;
      if (++age > CONTACT.springLife || error < fittedAt / CONTACT.refit) {
        [fittedAt, age] = [error, 0];
        this.fitSprings(CONTACT.doubt * error);
        this.matrix.factor(this.springs);
      }
      this.balance(rates);
      // Friction that hangs on the normal forces can go round in circles. With its limits fixed, the problem is convex.
      const lateness = best.error < enough ? 0 : iteration;
      this.frozen ||= lateness > CONTACT.frozenAfter;
      this.obey(rates, this.frozen ? 0 : Math.min(1, (CONTACT.dampedAfter / lateness) ** 2));
      error = this.errorOf(rates);
      if (error < best.error) {
        best.error = error;
        best.λ.set(this.λ);
        best.rates.set(rates);
      }
    }
    this.λ.set(best.λ);
    this.findHeld(best.rates, Math.min(best.error, enough));
    return best.error <= enough;
  }

  /** The change of the forces that cancels a change of the held rates. The array is reused. */
  cancel(rates: Float64Array): Float64Array {
    const { rows: d, springs, held, mass, forceStep, rateStep } = this;
    springs.fill(0);
    for (let c = 0; c < held.length; c++)
      for (let i = 0; i < held[c]; i++) springs[d * d * c + (d + 1) * i] = CONTACT.stiffest * mass[c];
    this.matrix.factor(springs);
    this.subtractSprings(forceStep.fill(0), rates);
    this.matrix.respond(forceStep, rateStep);
    this.subtractSprings(forceStep, rateStep);
    return forceStep;
  }

  /** Takes y and z from the guess. */
  private start(rates: Float64Array): void {
    const { rows: d, springs, slips, mass } = this;
    springs.fill(0);
    for (let c = 0; c < mass.length; c++) {
      for (let i = 0; i < d; i++) springs[d * d * c + (d + 1) * i] = mass[c];
      if (d === 2) continue;
      slips[4 * c] = 1;
      slips[4 * c + 1] = 0;
      slips[4 * c + 2] = slips[4 * c + 3] = mass[c];
    }
    this.force.set(this.λ);
    this.frozen = false;
    this.obey(rates, 1);
  }

  /** Rates, and forces over their masses, are known to within `doubt`. */
  private fitSprings(doubt: number): void {
    const { rows: d, springs, slips, mass, force, rate, limit } = this;
    for (let c = 0, k = 0; c < mass.length; c++, k += d) {
      const m = mass[c];
      if (m === 0) continue;
      const friction = tangential(force, k, d);
      const slip = tangential(rate, k, d);
      const along = m * stiffnessFor(Math.max(0, limit[c] - friction) / m, slip + rate[k], doubt);
      springs[d * k] = m * stiffnessFor(force[k] / m, rate[k], doubt);
      springs[d * k + d + 1] = along;
      if (d === 2) continue;
      // The friction of a sliding contact turns as its slip does.
      const across = Math.max(along, Math.min(m * CONTACT.stiffest, limit[c] / (slip + doubt)));
      const cos = friction > 0 ? force[k + 1] / friction : 1;
      const sin = friction > 0 ? force[k + 2] / friction : 0;
      slips[4 * c] = cos;
      slips[4 * c + 1] = sin;
      slips[4 * c + 2] = along;
      slips[4 * c + 3] = across;
      springs[3 * k + 4] = along * cos * cos + across * sin * sin;
      springs[3 * k + 5] = springs[3 * k + 7] = (along - across) * cos * sin;
      springs[3 * k + 8] = along * sin * sin + across * cos * cos;
    }
  }

  /** Finds λ and r. */
  private balance(rates: Float64Array): void {
    const { λ, force, rate, forceStep, rateStep } = this;
    for (let k = 0; k < λ.length; k++) {
      forceStep[k] = force[k] - λ[k];
      rateStep[k] = rates[k] - rate[k];
    }
    this.subtractSprings(forceStep, rateStep);
    this.matrix.respond(forceStep, rateStep);
    this.subtractSprings(forceStep, rateStep);
    for (let k = 0; k < λ.length; k++) {
      λ[k] += forceStep[k];
      rates[k] += rateStep[k];
    }
  }

  /** Finds y and z. The limits of friction go some share of the way to `follow` the normal forces. */
  private obey(rates: Float64Array, follow: number): void {
    const { rows: d, force, rate, springs, mass, friction, limit } = this;
    for (let c = 0, k = 0; c < mass.length; c++, k += d) {
      if (mass[c] === 0) continue;
      const pressed = force[k] - springs[d * k] * rates[k];
      force[k] = Math.max(0, pressed);
      rate[k] = (force[k] - pressed) / springs[d * k];
      limit[c] += follow * (friction[c] * force[k] - limit[c]);
      if (d === 3) {
        this.rub(c, rates);
        continue;
      }
      const pulled = force[k + 1] - springs[2 * k + 3] * rates[k + 1];
      force[k + 1] = Math.max(-limit[c], Math.min(limit[c], pulled));
      rate[k + 1] = (force[k + 1] - pulled) / springs[2 * k + 3];
    }
  }

  /** The two tangential rows of a contact in space. */
  private rub(c: number, rates: Float64Array): void {
    const { force, rate, slips } = this;
    const k = 3 * c + 1;
    const limit = this.limit[c];
    const cos = slips[4 * c];
    const sin = slips[4 * c + 1];
    const along = slips[4 * c + 2];
    const across = slips[4 * c + 3];
    const first = cos * (force[k] - along * rates[k]) + sin * (force[k + 1] - along * rates[k + 1]);
    const second = cos * (force[k + 1] - across * rates[k + 1]) - sin * (force[k] - across * rates[k]);
    let a = limit > 0 ? first : 0;
    let b = limit > 0 ? second : 0;
    // `give` is the slip for a unit of friction. One over the friction is concave in it, so Newton's method closes in from below.
    for (let give = 0, round = 0; round < MOST_ROUNDS; round++) {
      const squared = a * a + b * b;
      const excess = Math.sqrt(squared) / limit - 1;
      if (!(excess > ROUND_OFF)) break;
      give += (excess * squared) / ((a * a * along) / (1 + give * along) + (b * b * across) / (1 + give * across));
      a = first / (1 + give * along);
      b = second / (1 + give * across);
    }
    force[k] = cos * a - sin * b;
    force[k + 1] = sin * a + cos * b;
    rate[k] = (cos * (a - first)) / along - (sin * (b - second)) / across;
    rate[k + 1] = (sin * (a - first)) / along + (cos * (b - second)) / across;
  }

  /** forces −= D rates */
  private subtractSprings(forces: Float64Array, rates: Float64Array): void {
    const { rows: d, springs: D } = this;
    for (let k = 0; k < forces.length; k += d) {
      forces[k] -= D[d * k] * rates[k];
      forces[k + 1] -= D[d * k + d + 1] * rates[k + 1];
      if (d === 2) continue;
      forces[k + 1] -= D[3 * k + 5] * rates[k + 2];
      forces[k + 2] -= D[3 * k + 7] * rates[k + 1] + D[3 * k + 8] * rates[k + 2];
    }
  }

  /** The most by which λ and its rates break the law at a contact, as a rate. */
  private errorOf(rates: Float64Array): number {
    const { rows: d, λ, mass, friction, limit, frozen } = this;
    let error = 0;
    for (let c = 0, k = 0; c < mass.length; c++, k += d) {
      const m = mass[c];
      if (m === 0) continue;
      const most = frozen ? limit[c] : friction[c] * Math.max(0, λ[k]);
      const first = λ[k + 1] - m * rates[k + 1];
      const second = d === 3 ? λ[k + 2] - m * rates[k + 2] : 0;
      const squared = first * first + second * second;
      const share = squared > most * most ? most / Math.sqrt(squared) : 1;
      const along = Math.max(Math.abs(λ[k + 1] - share * first), d === 3 ? Math.abs(λ[k + 2] - share * second) : 0);
      error = Math.max(error, Math.abs(Math.min(λ[k] / m, rates[k])), along / m);
    }
    return error;
  }

  private findHeld(rates: Float64Array, error: number): void {
    const { rows: d, λ, mass, friction, held } = this;
    for (let c = 0, k = 0; c < mass.length; c++, k += d) {
      const sticks = tangential(λ, k, d) + mass[c] * tangential(rates, k, d) < friction[c] * λ[k];
      held[c] = λ[k] > 2 * mass[c] * error ? (sticks ? d : 1) : 0;
    }
  }
}

const MOST_ROUNDS = 20;
const ROUND_OFF = 1e-13;

/** The length of the tangential part of a contact whose normal row is k. */
function tangential(values: Float64Array, k: number, rows: number): number {
  return rows === 2 ? Math.abs(values[k + 1]) : Math.sqrt(values[k + 1] ** 2 + values[k + 2] ** 2);
}

/** Over the contact's mass, for a row with some force to `spare` before it gives way, or some `room` before it is held. */
function stiffnessFor(spare: number, room: number, doubt: number): number {
  const stiffness = (CONTACT.stiffness * (spare + doubt)) / (room + doubt);
  return Math.max(1 / CONTACT.stiffest, Math.min(CONTACT.stiffest, stiffness));
}
