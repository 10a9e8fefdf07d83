// Seeded test matrices, and a dense solver that shares nothing with the sparse one.
import type { BlockGroup, BlockMatrix } from '../../solver/linalg/matrix.ts';

/** Uniform on [-1, 1), from a linear congruential generator. */
export function generator(seed: number): () => number {
  let state = Math.imul(seed + 1, 2654435761);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return state / 2 ** 31;
  };
}

export function randomVector(size: number, random: () => number): Float64Array {
  return Float64Array.from({ length: size }, random);
}

export function group(
  rows: number[][],
  columns: number[][],
  value: (row: number, column: number) => number,
): BlockGroup {
  const [count, height, width] = [rows.length, rows[0]?.length ?? 0, columns[0]?.length ?? 0];
  const values = new Float64Array(count * height * width);
  let k = 0;
  rows.forEach((list, b) => list.forEach((row) => columns[b].forEach((column) => (values[k++] = value(row, column)))));
  return { count, height, width, rows: Int32Array.from(rows.flat()), columns: Int32Array.from(columns.flat()), values };
}

export function fromDense(entries: number[][]): BlockMatrix {
  const all = entries.map((_, i) => i);
  return { size: entries.length, groups: [group([all], [all], (i, j) => entries[i][j])], borders: [] };
}

/** Blocks of several shapes at random places, some indices dropped or repeated, over a random permutation. */
export function randomMatrix(size: number, random: () => number): BlockMatrix {
  const below = (limit: number) => Math.floor(((random() + 1) / 2) * limit);
  const lists = (count: number, length: number) =>
    Array.from({ length: count }, () => Array.from({ length }, () => below(size + 2) - 2).map((i) => Math.max(i, -1)));
  const shuffled = Array.from({ length: size }, (_, i) => ({ i, key: random() })).sort((a, b) => a.key - b.key);
  const groups = [
    group(
      shuffled.map((_, i) => [i]),
      shuffled.map(({ i }) => [i]),
      () => 3 + random(),
    ),
  ];
  for (let g = 0; g < 3; g++) {
    const count = 1 + below(size / 6);
    groups.push(group(lists(count, 1 + below(6)), lists(count, 1 + below(6)), random));
  }
  return { size, groups, borders: [] };
}

/** The nine nodes of each cell of a grid. */
export function gridCells(across: number, up: number): number[][] {
  return Array.from({ length: across * up }, (_, cell) => {
    const corner = 2 * Math.floor(cell / up) * (2 * up + 1) + 2 * (cell % up);
    return Array.from({ length: 9 }, (_, k) => corner + Math.floor(k / 3) * (2 * up + 1) + (k % 3));
  });
}

/** The pattern of a free-surface Jacobian, with random values: a saddle point, a mesh, and a surface that joins them. */
export function flowMatrix(across: number, up: number, random: () => number): BlockMatrix {
  const cells = gridCells(across, up);
  const firstPressure = 4 * (2 * across + 1) * (2 * up + 1);
  const pressures = new Map<number, number>();
  const pressure = (node: number) =>
    pressures.get(node) ?? pressures.set(node, firstPressure + pressures.size).get(node)!;
  const velocity = (nodes: number[]) => nodes.flatMap((node) => [4 * node, 4 * node + 1]);
  const position = (nodes: number[]) => nodes.flatMap((node) => [4 * node + 2, 4 * node + 3]);
  const flow = cells.map((nodes) => [...velocity(nodes), ...[0, 2, 6, 8].map((k) => pressure(nodes[k]))]);
  const surface = cells
    .filter((_, cell) => cell % up === up - 1 && cell >= (across * up) / 2)
    .map((nodes) => [nodes[2], nodes[5], nodes[8]]);
  const value = (row: number, column: number) =>
    row >= firstPressure && column >= firstPressure ? 0 : random() + (row === column ? 8 : 0);
  const groups = [
    group(
      flow,
      cells.map((nodes, cell) => [...flow[cell], ...position(nodes)]),
      value,
    ),
    group(cells.map(position), cells.map(position), value),
    group(
      surface.map(position),
      surface.map((nodes) => [...velocity(nodes), ...position(nodes)]),
      random,
    ),
  ];
  return { size: firstPressure + pressures.size, groups, borders: [] };
}

/** A weighted graph Laplacian on a grid. Constants are its null space. */
export function laplacian(across: number, up: number, random: () => number): BlockMatrix {
  const edges = gridCells(across, up).flatMap((nodes) => nodes.map((node, k) => [node, nodes[(k + 1) % 9]]));
  const springs = group(edges, edges, (row, column) => (row === column ? 1 : -1));
  for (let edge = 0; edge < edges.length; edge++) {
    const stiffness = 2 + random();
    for (let k = 0; k < 4; k++) springs.values[4 * edge + k] *= stiffness;
  }
  return { size: (2 * across + 1) * (2 * up + 1), groups: [springs], borders: [] };
}

export function forEachEntry(
  matrix: BlockMatrix,
  visit: (row: number, column: number, values: Float64Array, at: number) => void,
): void {
  for (const { count, height, width, rows, columns, values } of matrix.groups) {
    for (let i = 0; i < count * height; i++) {
      for (let j = 0; j < width; j++) {
        const column = columns[Math.floor(i / height) * width + j];
        if (rows[i] >= 0 && column >= 0) visit(rows[i], column, values, i * width + j);
      }
    }
  }
  for (const { index, row, column } of matrix.borders) {
    for (let i = 0; i < matrix.size; i++) {
      visit(index, i, row, i);
      visit(i, index, column, i);
    }
  }
}

export function product(matrix: BlockMatrix, x: Float64Array): Float64Array {
  const result = new Float64Array(matrix.size);
  forEachEntry(matrix, (row, column, values, at) => (result[row] += values[at] * x[column]));
  return result;
}

/** Gaussian elimination with partial pivoting. */
export function denseSolve(matrix: BlockMatrix, rhs: Float64Array): Float64Array {
  const n = matrix.size;
  const a = Array.from({ length: n }, () => new Float64Array(n + 1));
  forEachEntry(matrix, (row, column, values, at) => (a[row][column] += values[at]));
  rhs.forEach((value, i) => (a[i][n] = value));
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k; i < n; i++) if (Math.abs(a[i][k]) > Math.abs(a[best][k])) best = i;
    [a[k], a[best]] = [a[best], a[k]];
    for (let i = k + 1; i < n; i++) {
      const factor = a[i][k] / a[k][k];
      if (factor !== 0) for (let j = k; j <= n; j++) a[i][j] -= factor * a[k][j];
    }
  }
  const x = new Float64Array(n);
  for (let i = n - 1; i >= 0; i--) {
    let sum = a[i][n];
    for (let j = i + 1; j < n; j++) sum -= a[i][j] * x[j];
    x[i] = sum / a[i][i];
  }
  return x;
}

/** The largest difference, relative to the largest expected entry. */
export function distance(actual: Float64Array, expected: Float64Array): number {
  const largest = (values: Float64Array) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest(actual.map((value, i) => value - expected[i])) / largest(expected);
}
