// Work on the matrix's own blocks, copied into this memory a few at a time: rows, columns, values row by row.
import { multiplyAdd } from './simd';

// Vectors as long as the matrix.
let rowPlaces: usize = 0;
let columnPlaces: usize = 0;
let rowScale: usize = 0;
let columnScale: usize = 0;
let norms: usize = 0;

export function beginAssembly(
  rowPlacesAt: usize,
  columnPlacesAt: usize,
  rowScaleAt: usize,
  columnScaleAt: usize,
  normsAt: usize,
): void {
  rowPlaces = rowPlacesAt;
  columnPlaces = columnPlacesAt;
  rowScale = rowScaleAt;
  columnScale = columnScaleAt;
  norms = normsAt;
}

/** Adds a scaled block to a front, and its share to each column's norm. Needs 16 bytes of scratch a row. */
export function addBlock(
  front: usize,
  stride: usize,
  height: usize,
  width: usize,
  rows: usize,
  columns: usize,
  values: usize,
  scratch: usize,
): void {
  let end = scratch;
  for (let i: usize = 0; i < height; i++) {
    const row = load<i32>(rows + 4 * i);
    if (row < 0) continue;
    store<u32>(end, 8 * i * width);
    store<u32>(end, 8 * load<u32>(rowPlaces + 4 * row), 4);
    store<f64>(end, load<f64>(rowScale + 8 * row), 8);
    end += 16;
  }
  for (let j: usize = 0; j < width; j++, values += 8) {
    const column = load<i32>(columns + 4 * j);
    if (column < 0) continue;
    const target = front + stride * load<u32>(columnPlaces + 4 * column);
    const scale = load<f64>(columnScale + 8 * column);
    let norm: f64 = 0;
    for (let kept = scratch; kept < end; kept += 16) {
      const value = load<f64>(values + load<u32>(kept)) * load<f64>(kept, 8) * scale;
      const entry = target + load<u32>(kept, 4);
      store<f64>(entry, load<f64>(entry) + value);
      norm += abs(value);
    }
    store<f64>(norms + 8 * column, load<f64>(norms + 8 * column) + norm);
  }
}

export function addEntry(front: usize, stride: usize, row: usize, column: usize, unscaled: f64): void {
  const value = unscaled * load<f64>(rowScale + 8 * row) * load<f64>(columnScale + 8 * column);
  const entry = front + stride * load<u32>(columnPlaces + 4 * column) + 8 * load<u32>(rowPlaces + 4 * row);
  store<f64>(entry, load<f64>(entry) + value);
  store<f64>(norms + 8 * column, load<f64>(norms + 8 * column) + abs(value));
}

/** Adds the blocks, or their magnitudes, times `x` to `out`. Needs 16 bytes of scratch a column, and 64 more. */
export function addProduct(
  count: usize,
  height: usize,
  width: usize,
  rows: usize,
  columns: usize,
  values: usize,
  absolute: bool,
  x: usize,
  out: usize,
  scratch: usize,
): void {
  // A mask clears the sign if need be, and the whole of a dropped entry, which may hold anything.
  const length: usize = (8 * width + 31) & ~31;
  const masks = scratch + length;
  const mask: u64 = absolute ? u64.MAX_VALUE >> 1 : u64.MAX_VALUE;
  for (; count > 0; count--, columns += 4 * width) {
    for (let j: usize = 0; j * 8 < length; j++) {
      const column = j < width ? load<i32>(columns + 4 * j) : -1;
      store<f64>(scratch + 8 * j, column < 0 ? 0 : load<f64>(x + 8 * column));
      store<u64>(masks + 8 * j, column < 0 ? 0 : mask);
    }
    for (const end = rows + 4 * height; rows < end; rows += 4, values += 8 * width) {
      const row = load<i32>(rows);
      if (row < 0) continue;
      let even = f64x2.splat(0),
        odd = even;
      for (let j: usize = 0; j < length; j += 32) {
        even = multiplyAdd(v128.and(v128.load(values + j), v128.load(masks + j)), v128.load(scratch + j), even);
        odd = multiplyAdd(
          v128.and(v128.load(values + j, 16), v128.load(masks + j, 16)),
          v128.load(scratch + j, 16),
          odd,
        );
      }
      even = f64x2.add(even, odd);
      store<f64>(out + 8 * row, load<f64>(out + 8 * row) + f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1));
    }
  }
}

/** Adds the transposed magnitudes of the blocks times `y` to `out`. */
export function addTransposedMagnitudes(
  count: usize,
  height: usize,
  width: usize,
  rows: usize,
  columns: usize,
  values: usize,
  y: usize,
  out: usize,
): void {
  for (; count > 0; count--, columns += 4 * width) {
    for (const end = rows + 4 * height; rows < end; rows += 4, values += 8 * width) {
      const row = load<i32>(rows);
      if (row < 0) continue;
      const factor = load<f64>(y + 8 * row);
      for (let j: usize = 0; j < width; j++) {
        const column = load<i32>(columns + 4 * j);
        if (column >= 0)
          store<f64>(out + 8 * column, load<f64>(out + 8 * column) + factor * abs(load<f64>(values + 8 * j)));
      }
    }
  }
}
