import { test } from 'vitest';

/** CI sets this. Without it the slowest tests are left out, so that the rest take about two minutes. */
export const ALL = Boolean(process.env.PFEM_ALL);

export const slowTest = test.runIf(ALL);

/** How many random scenes to try, of those that CI tries. */
export const sceneCount = (count) => Number(process.env.PFEM_SCENES ?? (ALL ? count : Math.ceil(count / 3)));
