// What becomes of a cell of the triangulation.

export const EMPTY = 0;
export const FLUID = 1;
/** Empty, but taken into the mesh to carry the pressure between two surfaces as they meet. */
export const CLOSING = 2;
