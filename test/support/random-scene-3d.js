import { draws } from './draws.js';

/** A closed tank of some shape, which may move, with water thrown about in it and bodies in its way. */
export function randomSceneInSpace(seed, spacing = 0.07) {
  const { within, pick, triple } = draws(seed);
  const tank = {
    name: 'tank',
    container: true,
    shape: pick(
      { box: { min: [-0.6, -0.4, 0], max: [0.6, 0.4, 1] } },
      { box: { min: [-0.6, -0.4, -0.5], max: [0.6, 0.4, 0.5] }, rotate: triple(20), translate: [0, 0, 0.5] },
      { cylinder: { from: [0, 0, 0], to: [0, 0, 1], radius: 0.55 } },
      { cylinder: { from: [-0.6, 0, 0.5], to: [0.6, 0, 0.5], radius: 0.5 } },
      { sphere: { centre: [0, 0, 0.55], radius: 0.6 } },
      // biome-ignore format: a step in the floor, and a chamfer
      { extrusion: { polygon: [[-0.6, 0], [0.2, 0], [0.2, 0.15], [0.6, 0.15], [0.6, 0.8], [0.4, 1], [-0.6, 1]], from: -0.4, to: 0.4 } },
    ),
    wall: pick('slip', 'slip', 'no-slip', { friction: 0.01 }),
    motion: pick(undefined, undefined, {
      x: `${within(0.02, 0.08)}*(1 - cos(6*t))`,
      roll: `${within(2, 9)}*sin(5*t)^2`,
      yaw: '20*t^2',
    }),
  };
  const solid = (size, translate) => ({
    ...pick(
      { box: { min: [-size, -size, -size / 2], max: [size, size, size / 2] } },
      { sphere: { centre: [0, 0, 0], radius: size } },
      { cylinder: { from: [0, 0, -size], to: [0, 0, size], radius: size / 1.5 } },
      { extrusion: { wedge: { apex: [0, -size / 2], deadrise: 40, width: 2 * size }, from: -size, to: size } },
    ),
    rotate: pick([0, 0, 0], triple(90)),
    translate,
  });
  const obstacle = pick(
    undefined,
    { name: 'rock', shape: solid(0.16, [within(-0.1, 0.2), within(-0.1, 0.1), within(0, 0.15)]) },
    { name: 'paddle', shape: solid(0.14, [0.1, 0, 0.25]), motion: { z: '-0.1*sin(4*t)^2', pitch: '90*t^2' } },
    {
      name: 'baffle',
      shape: {
        extrusion: {
          line: [
            [0.05, -0.2],
            [0.05, within(0.15, 0.4)],
          ],
          from: -0.7,
          to: pick(0.1, 0.7),
        },
      },
    },
  );
  const floater = {
    name: 'floater',
    type: 'rigid',
    shape: solid(0.12, [-0.15, 0, 0.72]),
    density: within(200, 1500),
    velocity: [0, 0, -within(0, 2)],
  };
  return {
    space: '3d',
    spacing,
    time: { end: 1 },
    fluids: [
      {
        shape: { box: { min: [-1, -1, -1], max: [pick(1, within(-0.25, 0)), 1, 0.55] } },
        below: `${within(0.3, 0.45)} + ${within(0, 0.3)}*x*cos(3*y)`,
        velocity: [within(-1, 1), `${within(-2, 2)}*x`, 0],
      },
    ],
    bodies: [tank, obstacle, pick(undefined, floater)].filter(Boolean),
  };
}
