// AssemblyScript. Sparse factorisation A = L D Lᵀ of a symmetric positive definite matrix, a row of L
// at a time. Row k of L solves a triangular system whose pattern is a subtree of the elimination tree
// (Liu, SIAM J. Matrix Anal. Appl. 11, 1990).
import { dissectionOrder } from './dissection.js';
import { type Doubles, doubles, type Ints, ints, reset } from './memory.js';

/** A pivot is kept above this share of its diagonal entry, below which it is only round-off. */
const SMALLEST_PIVOT = 1e-14;

// The caller fills these: the pattern of A by rows with the diagonal first, the position of each
// row, the values of A, and the right-hand side, which the solution replaces.
export let patternStart!: Ints;
export let patternColumn!: Ints;
export let points!: Doubles;
export let matrix!: Doubles;
export let vector!: Doubles;

let size: i32;
let order!: Ints;
let rank!: Ints;
let parent!: Ints;
let visited!: Ints;
let stack!: Ints;
/** L below its unit diagonal, by columns, in elimination order. */
let columnStart!: Ints;
let columnEnd!: Ints;
let factorRow!: Ints;
let factorValue!: Doubles;
let inversePivot!: Doubles;
let workspace!: Doubles;

/** Makes room for the caller's arrays. */
export function reserve(rows: i32, slots: i32, dimension: i32): void {
  reset();
  size = rows;
  patternStart = ints(rows + 1);
  patternColumn = ints(slots);
  points = doubles(dimension * rows);
  matrix = doubles(slots);
  vector = doubles(rows);
}

/** Orders the rows, and finds how many entries each column of L has. */
export function analyse(dimension: i32): void {
  order = dissectionOrder(size, patternStart, patternColumn, points, dimension);
  rank = ints(size);
  parent = ints(size);
  visited = ints(size);
  stack = ints(size);
  columnStart = ints(size + 1);
  columnEnd = ints(size);
  inversePivot = doubles(size);
  workspace = doubles(size);
  for (let k = 0; k < size; k++) rank[order[k]] = k;

  for (let k = 0; k < size; k++) {
    parent[k] = -1;
    visited[k] = k;
    columnStart[k + 1] = 0;
    for (let s = patternStart[order[k]] + 1, end = patternStart[order[k] + 1]; s < end; s++) {
      for (let j = rank[patternColumn[s]]; j < k && visited[j] !== k; j = parent[j]) {
        if (parent[j] < 0) parent[j] = k;
        columnStart[j + 1] += 1;
        visited[j] = k;
      }
    }
  }
  columnStart[0] = 0;
  for (let k = 0; k < size; k++) columnStart[k + 1] += columnStart[k];
  factorRow = ints(columnStart[size]);
  factorValue = doubles(columnStart[size]);
}

export function factor(): void {
  const work = workspace;
  for (let k = 0; k < size; k++) {
    work[k] = 0;
    visited[k] = k;
    columnEnd[k] = columnStart[k];
    let top = size;
    for (let s = patternStart[order[k]] + 1, end = patternStart[order[k] + 1]; s < end; s++) {
      let j = rank[patternColumn[s]];
      if (j > k) continue;
      work[j] = matrix[s];
      let depth = 0;
      for (; visited[j] !== k; j = parent[j]) {
        stack[depth++] = j;
        visited[j] = k;
      }
      while (depth > 0) stack[--top] = stack[--depth];
    }

    const diagonal = matrix[patternStart[order[k]]];
    let pivot = diagonal;
    for (; top < size; top++) {
      const j = stack[top];
      const entry = work[j];
      const end = columnEnd[j];
      const multiplier = entry * inversePivot[j];
      work[j] = 0;
      subtractColumn(columnStart[j], end, entry);
      factorRow[end] = k;
      factorValue[end] = multiplier;
      columnEnd[j] = end + 1;
      pivot -= multiplier * entry;
    }
    inversePivot[k] = 1 / max(pivot, SMALLEST_PIVOT * diagonal);
  }
}

export function solve(): void {
  const work = workspace;
  const row = factorRow;
  const value = factorValue;
  for (let k = 0; k < size; k++) work[k] = vector[order[k]];
  for (let k = 0; k < size; k++) subtractColumn(columnStart[k], columnEnd[k], work[k]);
  for (let k = size - 1; k >= 0; k--) {
    let x = work[k] * inversePivot[k];
    for (let s = columnEnd[k] - 1, first = columnStart[k]; s >= first; s--) x -= value[s] * work[row[s]];
    work[k] = x;
    vector[order[k]] = x;
  }
}

/** workspace −= scale × the entries of L from `first` to before `end`. */
function subtractColumn(first: i32, end: i32, scale: f64): void {
  const work = workspace;
  const row = factorRow;
  const value = factorValue;
  for (let s = first; s < end; s++) work[row[s]] -= value[s] * scale;
}
