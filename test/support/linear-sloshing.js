import { G, WATER } from './constants.js';

const MODES = 60;
const STEP = 5e-4;

/**
 * Linear potential flow in a rectangular tank whose floor has an acceleration: each odd mode is a mass on a spring.
 * Gives, at rising times, the sideways force on the tank for each metre of depth.
 */
export function linearSloshing({ length, depth }, acceleration, times) {
  const mass = WATER * length * depth;
  const modes = Array.from({ length: MODES }, (_, j) => {
    const k = ((2 * j + 1) * Math.PI) / length;
    const tanh = Math.tanh(k * depth);
    return { square: G * k * tanh, mass: (8 * mass * tanh) / (k ** 3 * length ** 2 * depth), shift: 0, speed: 0 };
  });
  const sum = (term) => modes.reduce((total, mode) => total + term(mode), 0);
  const carried = mass - sum((mode) => mode.mass);
  let now = 0;
  return times.map((time) => {
    for (; now < time - STEP / 2; now += STEP) {
      const ground = acceleration(now);
      for (const mode of modes) {
        mode.speed -= STEP * (ground + mode.square * mode.shift);
        mode.shift += STEP * mode.speed;
      }
    }
    return sum((mode) => mode.mass * mode.square * mode.shift) - carried * acceleration(time);
  });
}
