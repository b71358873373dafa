// AssemblyScript. The constants that the kernels share with fate.ts, mesh.ts and barrier.ts.

export const EMPTY = 0;
export const FLUID = 1;
export const CLOSING = 2;
/** Fluid unless it is at the boundary: too flat or too long for its centroid to tell. */
export const DOUBTFUL = 3;

export const ON_WALL = 1;
export const ON_SURFACE = 2;
export const AT_HOLE = 4;

export const NO_FACET = -1;
