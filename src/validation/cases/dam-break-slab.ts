// Between two slip walls, a slab of the collapsing column is the same flow as in the plane.

import { loadScenario } from '../../scenario/load.js';
import type { ValidationCase } from '../case.js';
import { atMost, chart, line, percent, TIME, within } from '../case.js';
import type { Recording } from '../signals.js';
import { drift, record, valueAt } from '../signals.js';

const COLUMN = 0.146;
const TIMES = [0.05, 0.1, 0.15, 0.2, 0.25];
/** The slab is this many spacings thick. */
const THICKNESS = 4;

function collapse(spacing: number, dimension: number): Recording {
  const box = (x: number, z: number) => ({
    box: dimension === 2 ? { min: [0, 0], max: [x, z] } : { min: [0, 0, 0], max: [x, THICKNESS * spacing, z] },
  });
  return record(
    loadScenario({
      space: dimension === 2 ? '2d' : '3d',
      spacing,
      time: { end: 1 },
      solver: { volumeCorrection: false },
      fluids: [{ shape: box(COLUMN, 2 * COLUMN) }],
      bodies: [{ shape: box(4 * COLUMN, 8 * COLUMN), container: true }],
      probes: [{ name: 'front', front: 'x' }],
    }),
  );
}

export const damBreakSlab: ValidationCase = {
  name: 'dam-break-slab',
  description: 'A slab of the collapsing column in 3D against the run in 2D, for 1 s, with the volume correction off',
  run(coarse) {
    const [plane, slab] = [2, 3].map((dimension) => collapse(COLUMN / (coarse ? 12 : 20), dimension));
    const share = (values: readonly number[]): number[] => values.map((value) => value / values[0]);
    return [
      ...TIMES.map((t) =>
        within(`front at ${t} s [m]`, valueAt(slab.time, slab.front, t), valueAt(plane.time, plane.front, t), 0.03),
      ),
      atMost('largest volume error', drift(slab.volume), 0.02, percent),
      chart('Front', TIME, 'm', line(slab.time, slab.front, '3D'), line(plane.time, plane.front, '2D')),
      chart(
        'Energy',
        TIME,
        'share',
        line(slab.time, share(slab.energy), '3D'),
        line(plane.time, share(plane.energy), '2D'),
      ),
    ];
  },
};
