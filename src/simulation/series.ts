// The quantities that are reported at every step, and their names.
import { type Body, moves } from '../bodies/body.js';
import { ANGLE, COORDINATES, type RigidBody } from '../bodies/rigid-body.js';
import { posed } from '../geometry/pose.js';
import type { Model } from './model.js';
import { highestPressures, probeColumns, readProbe } from './probes.js';
import type { State } from './state.js';

export const TOTALS = ['time', 'particles', 'volume', 'energy', 'maxSpeed'] as const;
const LOADS = ['fx', 'fy', 'mz', 'maxPressure'];
const MOVEMENT = ['x', 'y', 'angle', 'vx', 'vy', 'angularVelocity', 'ax', 'ay', 'angularAcceleration'];
const DEGREES = 180 / Math.PI;

export function bodyColumns(body: Body): string[] {
  return [...LOADS, ...(moves(body) ? MOVEMENT : [])].map((quantity) => `${body.name}.${quantity}`);
}

export function seriesColumns({ probes, bodies }: Model): string[] {
  return [...TOTALS, ...probes.flatMap(probeColumns), ...bodies.flatMap(bodyColumns)];
}

export function seriesRow(state: State): number[] {
  const { time, domain, model, walls, flow } = state.stepper;
  const peaks = highestPressures(domain, flow.pressure, walls.bodies.length);
  return [
    time,
    domain.particles.count + state.droplets.length,
    domain.volume,
    state.energy(),
    state.maxSpeed(),
    ...model.probes.flatMap((probe) => readProbe(probe, state)),
    ...model.bodies.flatMap((_, index) => {
      const mover = walls.mover(index);
      const loads = walls.loads.subarray(COORDINATES * index, COORDINATES * (index + 1));
      return [...loads, peaks[index], ...(mover ? movementOf(mover, state.share, flow.step.kick) : [])];
    }),
  ];
}

/** Of a free body's centre of mass, or of the pivot of a prescribed motion. */
function movementOf(mover: RigidBody, share: number, kick: number): number[] {
  const { body, place, before, velocity: after } = mover;
  const [x, y] = posed(mover.poseAfter(0), body.dynamics?.centre ?? body.pivot);
  const [armX, armY] = [x - place[0], y - place[1]];
  const [vx, vy, ω] = before.map((value, c) => value + share * (after[c] - value));
  const [ax, ay, α] = before.map((value, c) => (after[c] - value) / kick);
  return [
    [x, y, DEGREES * place[ANGLE]],
    [vx - ω * armY, vy + ω * armX, DEGREES * ω],
    [ax - α * armY - ω * ω * armX, ay + α * armX - ω * ω * armY, DEGREES * α],
  ].flat();
}
