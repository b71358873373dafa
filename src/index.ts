export { type RunOptions, runScenario } from './run/run.js';
export type { RunSummary } from './run/summary.js';
export { InputError } from './scenario/errors.js';
export { type LoadOptions, loadScenario } from './scenario/load.js';
export type { ScenarioDefinition } from './scenario/schema.js';
export type { Scenario } from './simulation/model.js';
export { Simulation, type VolumeBudget } from './simulation/simulation.js';
export type { BodyMesh, BodySnapshot, Snapshot } from './simulation/snapshot.js';
export { SimulationError } from './simulation/stepper.js';
