// Every number that steers the method, with its reason. None depends on a scenario.
// Lengths are in local particle spacings h, areas in h², angles in radians.

export * from './thresholds/audit.js';
export * from './thresholds/contact.js';
export * from './thresholds/elastic.js';
export * from './thresholds/flow.js';
export * from './thresholds/probes.js';
export * from './thresholds/remeshing.js';
export * from './thresholds/seeding.js';
export * from './thresholds/solver.js';
export * from './thresholds/step.js';
export * from './thresholds/terrain.js';
export * from './thresholds/walls.js';
