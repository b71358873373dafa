declare module 'delatin' {
  export default class Delatin {
    constructor(heights: ArrayLike<number>, columns: number, rows: number);
    /** The column and the row of each point. */
    readonly coords: number[];
    readonly triangles: number[];
    getMaxError(): number;
    refine(): void;
  }
}
