// The momentum equation of an elastic body's nodes, over a kick of length k and a move of length Δt:
//
//   M (v − v⁻)/k + f(x, S̃) = M g + the fluid's force
//
// S̃ is a mean of the stresses at four times, (8 S⁺ + 12 S + 6 S⁻ + S⁻⁻) / 27.
// That makes the scheme implicit and of second order. It damps a vibration by (ω Δt)³ / 54, which is
// nothing where the steps follow it, and halves one that is too fast for them at every step. It is
// the scheme of Hilber, Hughes and Taylor at its strongest. S⁺ is linearised about a guess at v.
// The weights do not change with the steps' lengths: if they did, shrinking steps would feed the fast vibrations.

import type { Point } from '../../geometry/points.js';
import type { Archive } from '../../linalg/archive.js';
import { ELASTIC } from '../../thresholds.js';
import type { Elements } from './elements.js';

const NEXT = 8 / 27;
const EARLIER = 1 / 27;

/** The last two changes of some values. */
class History {
  private readonly last: Float64Array;
  private readonly earlier: Float64Array;

  constructor(length: number) {
    this.last = new Float64Array(length);
    this.earlier = new Float64Array(length);
  }

  /** How far the mean over the four times is above value k now, if its next change is `change`. */
  lead(k: number, change: number): number {
    return NEXT * (change - this.last[k]) + EARLIER * (this.last[k] - this.earlier[k]);
  }

  persist(archive: Archive): void {
    archive.array('last', this.last);
    archive.array('earlier', this.earlier);
  }

  record(k: number, change: number): void {
    this.earlier[k] = this.last[k];
    this.last[k] = change;
  }
}

export class Elastodynamics {
  /** The matrix A, by blocks, for which the force left over at a velocity v is `imbalance` − A (v − guess). */
  readonly matrix: Float64Array;
  readonly imbalance: Float64Array;
  readonly guess: Float64Array;
  /** The mass of each node: the sum of its row of M. */
  readonly nodeMass: Float64Array;
  /** S̃, as last accepted. */
  readonly stress: Float64Array;
  /** Of the strain now. */
  energy = 0;
  private readonly now: Float64Array;
  private readonly next: Float64Array;
  private readonly stressHistory: History;
  private readonly positionHistory: History;
  /** The stiffness that tension gives, which turning elements have although their stresses do not change. */
  private readonly tension: Float64Array;
  private readonly moved: Float64Array;
  private readonly acceleration: Float64Array;
  private readonly lead: Float64Array;
  /** The longest step that has been taken of late, and the damping in this one. */
  private usualStep = 0;
  private damping = 0;
  private started = false;
  private kick = 0;
  private dt = 0;
  private readonly dimension: number;

  constructor(
    readonly elements: Elements,
    private readonly position: Float64Array,
    private readonly before: Float64Array,
    private readonly ownDamping: number,
  ) {
    const { pattern, stressCount, mass } = elements;
    const zeros = (length: number): Float64Array => new Float64Array(length);
    this.dimension = position.length / pattern.size;
    this.matrix = zeros(this.dimension ** 2 * pattern.slots);
    this.tension = zeros(pattern.slots);
    [this.imbalance, this.guess, this.moved] = [0, 1, 2].map(() => zeros(position.length));
    [this.acceleration, this.lead] = [0, 1].map(() => zeros(position.length));
    [this.stress, this.now, this.next] = [0, 1, 2].map(() => zeros(stressCount));
    this.stressHistory = new History(stressCount);
    this.positionHistory = new History(position.length);
    this.nodeMass = zeros(pattern.size).map((_, i) =>
      mass.subarray(pattern.start[i], pattern.start[i + 1]).reduce((sum, m) => sum + m),
    );
  }

  assemble(kick: number, dt: number): void {
    const { matrix, tension, elements, dimension: d } = this;
    this.kick = kick;
    this.dt = dt;
    // What the usual steps damped must stay damped when they are cut short, or it would ring and keep them short.
    this.damping = this.ownDamping + NEXT * Math.max(0, this.usualStep - 2 * dt);
    // The first step uses S⁺ alone and leaves no history, so that a stiff body does not overshoot as its load comes on.
    if (!this.started) this.damping += (1 - NEXT) * dt;
    elements.addStiffness(this.position, this.stress, matrix.fill(0), tension.fill(0));
    for (let k = 0; k < matrix.length; k++) matrix[k] *= NEXT * dt + this.damping;
    for (let s = 0; s < tension.length; s++) {
      const inertia = elements.mass[s] / kick + NEXT * dt * tension[s];
      for (let axis = 0; axis < d; axis++) matrix[d * d * s + (d + 1) * axis] += inertia;
    }
  }

  /** Sets `imbalance` for a guess at the velocity, with no force from outside but gravity. */
  linearise(velocity: Float64Array, gravity: Point): void {
    const { imbalance, acceleration, lead, tension, elements, nodeMass, dimension: d } = this;
    const { mass } = elements;
    const { size, start, column } = elements.pattern;
    this.guess.set(velocity);
    for (let k = 0; k < d * size; k++) {
      acceleration[k] = (velocity[k] - this.before[k]) / this.kick;
      lead[k] = this.positionHistory.lead(k, this.dt * velocity[k]);
    }
    for (let node = 0; node < size; node++) {
      for (let axis = 0; axis < d; axis++) {
        let force = nodeMass[node] * gravity[axis];
        for (let s = start[node], end = start[node + 1]; s < end; s++) {
          const j = d * column[s] + axis;
          force -= mass[s] * acceleration[j] + tension[s] * lead[j];
        }
        imbalance[d * node + axis] = force;
      }
    }
    this.meanStress(velocity, this.next);
    elements.subtractForce(this.position, this.next, imbalance);
  }

  /** The force left over on item k at a velocity. */
  imbalanceAt(k: number, velocity: Float64Array): number {
    const { start, column } = this.elements.pattern;
    const { matrix, guess, dimension: d } = this;
    const node = (k / d) | 0;
    let force = this.imbalance[k];
    for (let s = start[node]; s < start[node + 1]; s++) {
      const row = d * (d * s + k - d * node);
      for (let axis = 0, j = d * column[s]; axis < d; axis++, j++)
        force -= matrix[row + axis] * (velocity[j] - guess[j]);
    }
    return force;
  }

  accept(velocity: Float64Array): void {
    this.meanStress(velocity, this.stress);
  }

  /** Makes the move that was accepted. */
  advance(velocity: Float64Array, dt: number): void {
    const { position, before, now, next } = this;
    for (let k = 0; k < position.length; k++) {
      position[k] += dt * velocity[k];
      this.positionHistory.record(k, dt * velocity[k]);
    }
    before.set(velocity);
    this.usualStep = ELASTIC.stepMemory * Math.max(this.usualStep, dt);
    this.energy = this.elements.stress(position, next);
    this.elements.commit();
    for (let k = 0; k < now.length && this.started; k++) this.stressHistory.record(k, next[k] - now[k]);
    now.set(next);
    this.started = true;
  }

  persist(archive: Archive): void {
    archive.array('meanStress', this.stress);
    archive.array('stress', this.now);
    this.stressHistory.persist(archive.part('stressChange'));
    this.positionHistory.persist(archive.part('positionChange'));
    if (this.elements.history) archive.array('history', this.elements.history);
    this.energy = archive.number('energy', this.energy);
    this.usualStep = archive.number('usualStep', this.usualStep);
    this.started = archive.number('started', Number(this.started)) === 1;
  }

  private meanStress(velocity: Float64Array, out: Float64Array): void {
    const { position, moved, now, stressHistory, dt, damping } = this;
    for (let k = 0; k < position.length; k++) moved[k] = position[k] + dt * velocity[k];
    this.elements.stress(moved, out);
    for (let k = 0; k < out.length; k++) {
      const change = out[k] - now[k];
      out[k] = now[k] + stressHistory.lead(k, change) + (damping * change) / dt;
    }
  }
}
