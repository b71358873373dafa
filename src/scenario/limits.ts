/** Bounds on input, far above real use, so that a wrong or hostile file is refused at once and does not hang. */
export const LIMITS = {
  scenarioBytes: 2e6,
  tableBytes: 50e6,
  rows: 2e6,
  /** Characters in one line of a table. */
  line: 100_000,
  /** Lines that one quoted cell of a table may span. */
  cellLines: 100,
  /** Levels of lists and groups in a scenario. */
  nesting: 32,
  aliases: 1000,
  /** Values in a scenario, once its aliases are written out. */
  values: 1e6,
  /** Characters in an expression. */
  expression: 2000,
  /** Of a point or a vector. */
  coordinate: 1e12,
  corners: 20_000,
  /** Lines, arcs and other curves in a DXF drawing, and the points into which they are cut. */
  entities: 100_000,
  drawingPoints: 2e6,
  /** Of a shape in 3D. */
  triangles: 500_000,
  surfaceBytes: 200e6,
  /** Of each: fluids, bodies, probes and refinements. */
  items: 1000,
  /** A larger mesh would near the 4 GB that WebAssembly can address. In 3D half as many do. */
  particles: 2e6,
  snapshots: 1e6,
  runs: 10_000,
} as const;
