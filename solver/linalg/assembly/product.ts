// Products with the matrix's own blocks. Threads leave each row's sum beside it, and one thread adds those up.
import { Group, Matrix } from './matrix';
import { Ints, Reals } from './memory';
import { multiplyAdd } from './simd';

/** From ../resident.ts, in this order. */
@unmanaged
export class Product {
  matrix: Matrix;
  /** For each task: its group, its first block, and the block after its last. */
  tasks: Ints;
  /** For each thread: 16 bytes for each column of a block, and 64 more. */
  scratch: Ints;
  x: Reals;
  /** Whether to take the blocks' magnitudes. */
  absolute: i32;
}

export function multiplyBlocks(product: Product, task: i32, t: i32): void {
  const group = product.matrix.group(product.tasks[3 * task]);
  const height = group.height;
  const width = group.width;
  const x = product.x;
  // A mask clears the sign if need be, and the whole of a dropped entry, which may hold anything.
  const length: usize = (8 * width + 31) & ~31;
  const factors = <usize>product.scratch[t];
  const masks = factors + length;
  const mask: u64 = product.absolute ? u64.MAX_VALUE >> 1 : u64.MAX_VALUE;
  for (let b = product.tasks[3 * task + 1]; b < product.tasks[3 * task + 2]; b++) {
    for (let j = 0; <usize>j * 8 < length; j++) {
      const column = j < width ? group.columns[b * width + j] : -1;
      store<f64>(factors + 8 * j, column < 0 ? 0 : x[column]);
      store<u64>(masks + 8 * j, column < 0 ? 0 : mask);
    }
    let values = group.values + <usize>(8 * height * width) * b;
    for (let sum = group.sums.at(b * height), end = sum + 8 * height; sum < end; sum += 8, values += 8 * width) {
      let even = f64x2.splat(0),
        odd = even;
      for (let j: usize = 0; j < length; j += 32) {
        even = multiplyAdd(v128.and(v128.load(values + j), v128.load(masks + j)), v128.load(factors + j), even);
        odd = multiplyAdd(
          v128.and(v128.load(values + j, 16), v128.load(masks + j, 16)),
          v128.load(factors + j, 16),
          odd,
        );
      }
      even = f64x2.add(even, odd);
      store<f64>(sum, f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1));
    }
  }
}

/** Adds each of `count` sums to its row, unless that is dropped. */
export function scatter(sums: Reals, rows: Ints, count: i32, out: Reals): void {
  for (let k = 0; k < count; k++) if (rows[k] >= 0) out[rows[k]] += sums[k];
}

function addBorder(index: i32, along: Reals, across: Reals, absolute: bool, x: Reals, size: i32, out: Reals): void {
  let sum: f64 = 0;
  for (let i = 0; i < size; i++) {
    sum += (absolute ? abs(along[i]) : along[i]) * x[i];
    out[i] += (absolute ? abs(across[i]) : across[i]) * x[index];
  }
  out[index] += sum;
}

/** Once every task is done. */
export function finishProduct(product: Product, out: Reals): void {
  const matrix = product.matrix;
  memory.fill(out.at(0), 0, 8 * matrix.size);
  for (let g = 0; g < matrix.groupCount; g++) {
    const group = matrix.group(g);
    scatter(group.sums, group.rows, group.count * group.height, out);
  }
  for (let b = 0; b < matrix.borderCount; b++) {
    const border = matrix.border(b);
    addBorder(border.index, border.row, border.column, product.absolute != 0, product.x, matrix.size, out);
  }
}

function addColumnSums(group: Group, y: Reals, out: Reals): void {
  let values = group.values;
  for (let k = 0; k < group.count * group.height; k++, values += 8 * group.width) {
    if (group.rows[k] < 0) continue;
    const factor = y[group.rows[k]];
    for (let j = 0, first = (k / group.height) * group.width; j < group.width; j++) {
      const column = group.columns[first + j];
      if (column >= 0) out[column] += factor * abs(load<f64>(values + 8 * j));
    }
  }
}

/** The column sums of diag(y) |A|. Magnitudes are taken before the blocks are added together. */
export function columnSums(matrix: Matrix, y: Reals, out: Reals): void {
  memory.fill(out.at(0), 0, 8 * matrix.size);
  for (let g = 0; g < matrix.groupCount; g++) addColumnSums(matrix.group(g), y, out);
  for (let b = 0; b < matrix.borderCount; b++) {
    const border = matrix.border(b);
    addBorder(border.index, border.column, border.row, true, y, matrix.size, out);
  }
}
