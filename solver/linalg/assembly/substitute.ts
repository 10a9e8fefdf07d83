// Forward and back substitution through a run of records. Both vectors have a spare last entry, for the padding.
import { PANEL, firstStrip, padded, pivotColumns, pivotRows, stripBytes, triangle } from './record';
import { multiplyAdd } from './simd';

const local = memory.data(8 * <i32>PANEL, 16);

function entryOf(vector: usize, index: usize): usize {
  return vector + 8 * load<u32>(index);
}

function subtractFrom(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) - value);
}

/** Overwrites `rhs` with L⁻¹ times it, each entry at its pivot's row. */
export function forward(start: usize, end: usize, rhs: usize): void {
  while (start < end) start = forwardRecord(start, rhs);
}

/** Solves with U, from `rhs` as `forward` left it into `solution`. */
export function backward(start: usize, end: usize, rhs: usize, solution: usize): void {
  while (end > start) {
    end -= load<u32>(end - 4);
    backwardRecord(end, rhs, solution);
  }
}

function forwardRecord(record: usize, rhs: usize): usize {
  const pivots: usize = load<u32>(record);
  const localEnd = local + 8 * pivots;
  for (let k: usize = 0; k < pivots; k++) store<f64>(local + 8 * k, load<f64>(entryOf(rhs, pivotRows(record) + 4 * k)));
  for (let k: usize = 0; k < pivots; k++) {
    const value = load<f64>(local + 8 * k);
    const column = triangle(record, pivots) + 8 * k * padded(pivots);
    for (let i = k + 1; i < pivots; i++) subtractFrom(local + 8 * i, value * load<f64>(column + 8 * i));
    store<f64>(entryOf(rhs, pivotRows(record) + 4 * k), value);
  }

  let strip = firstStrip(record, pivots);
  for (let count = load<u32>(record, 4); count > 0; count--, strip += stripBytes(pivots)) {
    let first = f64x2.splat(0),
      second = first;
    for (let y = local, l = strip + 16; y < localEnd; y += 8, l += 32) {
      const value = v128.load64_splat(y);
      first = multiplyAdd(v128.load(l), value, first);
      second = multiplyAdd(v128.load(l, 16), value, second);
    }
    subtractFrom(entryOf(rhs, strip), f64x2.extract_lane(first, 0));
    subtractFrom(entryOf(rhs, strip + 4), f64x2.extract_lane(first, 1));
    subtractFrom(entryOf(rhs, strip + 8), f64x2.extract_lane(second, 0));
    subtractFrom(entryOf(rhs, strip + 12), f64x2.extract_lane(second, 1));
  }
  return strip + load<u32>(record, 8) * stripBytes(pivots) + 16;
}

/** Two partial sums for each pivot, added together once all the strips are in. */
const sums = memory.data(16 * <i32>PANEL, 16);

function backwardRecord(record: usize, rhs: usize, solution: usize): void {
  const pivots: usize = load<u32>(record);
  const sumsEnd = sums + 16 * pivots;
  for (let sum = sums; sum < sumsEnd; sum += 16) v128.store(sum, f64x2.splat(0));

  let strip = firstStrip(record, pivots) + load<u32>(record, 4) * stripBytes(pivots);
  for (let count = load<u32>(record, 8); count > 0; count--, strip += stripBytes(pivots)) {
    const first = f64x2(load<f64>(entryOf(solution, strip)), load<f64>(entryOf(solution, strip + 4)));
    const second = f64x2(load<f64>(entryOf(solution, strip + 8)), load<f64>(entryOf(solution, strip + 12)));
    for (let sum = sums, u = strip + 16; sum < sumsEnd; sum += 16, u += 32) {
      v128.store(sum, multiplyAdd(v128.load(u, 16), second, multiplyAdd(v128.load(u), first, v128.load(sum))));
    }
  }

  for (let k: usize = 0; k < pivots; k++) {
    const known = load<f64>(sums + 16 * k) + load<f64>(sums + 16 * k, 8);
    store<f64>(local + 8 * k, load<f64>(entryOf(rhs, pivotRows(record) + 4 * k)) - known);
  }
  for (let k = pivots; k-- > 0;) {
    const column = triangle(record, pivots) + 8 * k * padded(pivots);
    const value = load<f64>(local + 8 * k) * load<f64>(column + 8 * k);
    for (let i: usize = 0; i < k; i++) subtractFrom(local + 8 * i, value * load<f64>(column + 8 * i));
    store<f64>(entryOf(solution, pivotColumns(record, pivots) + 4 * k), value);
  }
}
