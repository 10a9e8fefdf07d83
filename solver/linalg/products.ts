// Products of a block matrix with a vector, block by block.
import type { BlockGroup, BlockMatrix } from './matrix.ts';

/** The places in a block's row that are not dropped, and the vector's entries there. Returns how many. */
function gatherKept(
  group: BlockGroup,
  block: number,
  vector: Float64Array,
  places: Int32Array,
  local: Float64Array,
): number {
  const { width, columns } = group;
  let kept = 0;
  for (let j = 0; j < width; j++) {
    const column = columns[block * width + j];
    if (column < 0) continue;
    places[kept] = j;
    local[kept++] = vector[column];
  }
  return kept;
}

function addProduct(group: BlockGroup, x: Float64Array, out: Float64Array): void {
  const { count, height, width, rows, values } = group;
  const places = new Int32Array(width);
  const local = new Float64Array(width);
  for (let block = 0; block < count; block++) {
    const kept = gatherKept(group, block, x, places, local);
    for (let i = block * height; i < (block + 1) * height; i++) {
      if (rows[i] < 0) continue;
      const offset = i * width;
      let sum = 0;
      for (let k = 0; k < kept; k++) sum += values[offset + places[k]] * local[k];
      out[rows[i]] += sum;
    }
  }
}

function addAbsoluteProduct(group: BlockGroup, x: Float64Array, out: Float64Array): void {
  const { count, height, width, rows, values } = group;
  const places = new Int32Array(width);
  const local = new Float64Array(width);
  for (let block = 0; block < count; block++) {
    const kept = gatherKept(group, block, x, places, local);
    for (let i = block * height; i < (block + 1) * height; i++) {
      if (rows[i] < 0) continue;
      const offset = i * width;
      let sum = 0;
      for (let k = 0; k < kept; k++) sum += Math.abs(values[offset + places[k]]) * local[k];
      out[rows[i]] += sum;
    }
  }
}

function addAbsoluteTransposedProduct(group: BlockGroup, y: Float64Array, out: Float64Array): void {
  const { count, height, width, rows, columns, values } = group;
  const sums = new Float64Array(width);
  for (let block = 0; block < count; block++) {
    for (let i = block * height; i < (block + 1) * height; i++) {
      if (rows[i] < 0) continue;
      const offset = i * width;
      const factor = y[rows[i]];
      for (let j = 0; j < width; j++) sums[j] += Math.abs(values[offset + j]) * factor;
    }
    for (let j = 0; j < width; j++) {
      const column = columns[block * width + j];
      if (column >= 0) out[column] += sums[j];
      sums[j] = 0;
    }
  }
}

/** A x */
export function multiply(
  matrix: BlockMatrix,
  x: Float64Array,
  out: Float64Array = new Float64Array(matrix.size),
): Float64Array {
  out.fill(0);
  for (const group of matrix.groups) addProduct(group, x, out);
  for (const { index, row, column } of matrix.borders) {
    for (let i = 0; i < matrix.size; i++) {
      out[index] += row[i] * x[i];
      out[i] += column[i] * x[index];
    }
  }
  return out;
}

/** The row sums of |A| diag(columnScale). Magnitudes are taken before the blocks are added together. */
export function rowSums(matrix: BlockMatrix, columnScale: Float64Array, out: Float64Array): void {
  out.fill(0);
  for (const group of matrix.groups) addAbsoluteProduct(group, columnScale, out);
  for (const { index, row, column } of matrix.borders) {
    for (let i = 0; i < matrix.size; i++) {
      out[index] += Math.abs(row[i]) * columnScale[i];
      out[i] += Math.abs(column[i]) * columnScale[index];
    }
  }
}

/** The column sums of diag(rowScale) |A|, likewise. */
export function columnSums(matrix: BlockMatrix, rowScale: Float64Array, out: Float64Array): void {
  out.fill(0);
  for (const group of matrix.groups) addAbsoluteTransposedProduct(group, rowScale, out);
  for (const { index, row, column } of matrix.borders) {
    for (let i = 0; i < matrix.size; i++) {
      out[i] += Math.abs(row[i]) * rowScale[index];
      out[index] += Math.abs(column[i]) * rowScale[i];
    }
  }
}
