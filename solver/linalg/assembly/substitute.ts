// Forward and back substitution, from the solver's `rhs`, which they overwrite, to its `solution`.
import { Reals } from './memory';
import { Real, TINY } from './precision';
import { INDEX_BYTES, PANEL, firstStrip, padded, pivotColumns, pivotRows, stripBytes, triangle } from './record';
import { SIZE, STRIP, multiplyAdd, multiplySubtract, zeros } from './simd';
import { Front, Solver } from './solver';
import { fetchRecords } from './store';
import { largestProduct } from './vectors';

function entryOf(vector: usize, index: usize): usize {
  return vector + 8 * load<u32>(index);
}

/** A task, as `factorSegments`. It overwrites `rhs` with L⁻¹ times it, each entry at its pivot's row. */
export function forwardSegments(solver: Solver, task: i32, t: i32): void {
  const thread = solver.thread(t);
  const sums = thread.sums;
  for (let last = solver.ascent[task]; last >= 0; last = solver.next(last)) {
    const top = solver.front(last);
    for (let c = solver.firsts[last] == last ? top.firstChild : -1; c >= 0; c = solver.front(c).nextSibling) {
      const child = solver.front(c);
      for (let k = 0; k < child.order - child.eliminated; k++) sums[child.passedRows[k]] += child.passedSums[k];
    }
    for (let f = solver.firsts[last]; f <= last; f++) {
      let record = fetchRecords(thread, solver.front(f));
      for (const end = record + solver.front(f).recordBytes; record < end;)
        record = forwardRecord(record, solver.rhs.at(0), sums.at(0), thread.scratch);
    }
    for (let k = 0; k < top.order - top.eliminated; k++) {
      top.passedSums[k] = sums[top.passedRows[k]];
      sums[top.passedRows[k]] = 0;
    }
  }
}

/** How often to look for another thread's result before sleeping on it. */
const SPINS = 20_000;
const SOLVED = offsetof<Front>('solved');

/** A task: one segment, once the one above it is done. */
export function backwardSegment(solver: Solver, task: i32, t: i32): void {
  const thread = solver.thread(t);
  const last = solver.descent[task];
  if (solver.parents[last] >= 0) {
    const flag = changetype<usize>(solver.front(solver.parents[last])) + SOLVED;
    for (let spin = 0; ; spin++) {
      const seen = atomic.load<i32>(flag);
      if (seen == solver.substitutions) break;
      if (spin > SPINS) atomic.wait<i32>(flag, seen, -1);
    }
  }
  for (let f = last; f >= solver.firsts[last]; f--) {
    const start = fetchRecords(thread, solver.front(f));
    for (let end = start + solver.front(f).recordBytes; end > start;) {
      end -= load<u32>(end - 4);
      backwardRecord(end, solver.rhs.at(0), solver.solution.at(0), thread.scratch);
    }
  }
  atomic.store<i32>(changetype<usize>(solver.front(last)) + SOLVED, solver.substitutions);
  atomic.notify(changetype<usize>(solver.front(last)) + SOLVED, -1);
}

/** Puts a scaled copy of a vector in `rhs`. */
export function beginSubstitution(solver: Solver, vector: Reals): void {
  const size = solver.matrix.size;
  const most = largestProduct(solver.rowScale, vector, size);
  // A power of two, which changes no digit.
  solver.magnitude = max(f64.MIN_NORMAL_VALUE, reinterpret<f64>(reinterpret<u64>(most) & 0x7ff0000000000000));
  solver.substitutions++;
  for (let i = 0, factor = 1 / solver.magnitude; i < size; i++) solver.rhs[i] = solver.rowScale[i] * vector[i] * factor;
}

export function endSubstitution(solver: Solver, vector: Reals): void {
  for (let i = 0, size = solver.matrix.size; i < size; i++)
    vector[i] = solver.columnScale[i] * solver.solution[i] * solver.magnitude;
  for (let i = 0, size = solver.matrix.size, leaders = solver.matrix.leaders; i < size; i++)
    if (leaders[i] >= 0 && leaders[i] != i) vector[i] += vector[leaders[i]];
}

function rounded(value: f64): Real {
  return abs(value) < TINY ? 0 : <Real>value;
}

/** Takes a multiple of some of a column's entries off `local`. They go by vectors where those are aligned. */
function subtractMultiple(local: usize, column: usize, factor: Real, from: usize, to: usize): void {
  for (; from < to && from & 15; from += SIZE)
    store<Real>(local + from, load<Real>(local + from) - factor * load<Real>(column + from));
  for (const both = v128.splat<Real>(factor); from + 16 <= to; from += 16)
    v128.store(local + from, multiplySubtract(v128.load(column + from), both, v128.load(local + from)));
  for (; from < to; from += SIZE)
    store<Real>(local + from, load<Real>(local + from) - factor * load<Real>(column + from));
}

export function forwardRecord(record: usize, rhs: usize, sums: usize, local: usize): usize {
  const pivots: usize = load<u32>(record);
  const step = SIZE * padded(pivots);
  const localEnd = local + SIZE * pivots;
  for (let k: usize = 0; k < pivots; k++) {
    const row = pivotRows(record) + 4 * k;
    store<Real>(local + SIZE * k, rounded(load<f64>(entryOf(rhs, row)) + load<f64>(entryOf(sums, row))));
    store<f64>(entryOf(sums, row), 0);
  }
  for (let entry = localEnd; entry < local + step; entry += SIZE) store<Real>(entry, 0);
  for (let k: usize = 0, column = triangle(record, pivots); k < pivots; k++, column += step) {
    const value = load<Real>(local + SIZE * k);
    subtractMultiple(local, column, value, SIZE * (k + 1), step);
    store<f64>(entryOf(rhs, pivotRows(record) + 4 * k), value);
  }

  // Even and odd pivots are summed apart, so that one sum need not wait for the last.
  const out = local + SIZE * PANEL;
  let strip = firstStrip(record, pivots);
  for (let count = load<u32>(record, 4); count > 0; count--, strip += stripBytes(pivots)) {
    let a = zeros(),
      b = a,
      c = a,
      d = a;
    let y = local;
    let l = strip + INDEX_BYTES;
    for (; y + SIZE < localEnd; y += 2 * SIZE, l += 64) {
      const even = v128.load_splat<Real>(y);
      const odd = v128.load_splat<Real>(y, SIZE);
      a = multiplyAdd(v128.load(l), even, a);
      b = multiplyAdd(v128.load(l, 16), even, b);
      c = multiplyAdd(v128.load(l, 32), odd, c);
      d = multiplyAdd(v128.load(l, 48), odd, d);
    }
    if (y < localEnd) {
      a = multiplyAdd(v128.load(l), v128.load_splat<Real>(y), a);
      b = multiplyAdd(v128.load(l, 16), v128.load_splat<Real>(y), b);
    }
    v128.store(out, v128.add<Real>(a, c));
    v128.store(out, v128.add<Real>(b, d), 16);
    for (let k: usize = 0; k < STRIP; k++) {
      const sum = entryOf(sums, strip + 4 * k);
      store<f64>(sum, load<f64>(sum) - load<Real>(out + SIZE * k));
    }
  }
  return strip + load<u32>(record, 8) * stripBytes(pivots) + 16;
}

/** A vector of the entries that the next indices name. */
function gathered(vector: usize, indices: usize): v128 {
  const pair = f64x2(load<f64>(entryOf(vector, indices)), load<f64>(entryOf(vector, indices + 4)));
  if (SIZE == 8) return pair;
  const next = f64x2(load<f64>(entryOf(vector, indices + 8)), load<f64>(entryOf(vector, indices + 12)));
  return v128.shuffle<u64>(f32x4.demote_f64x2_zero(pair), f32x4.demote_f64x2_zero(next), 0, 2);
}

export function backwardRecord(record: usize, rhs: usize, solution: usize, local: usize): void {
  // A vector of partial sums for each pivot, added together once all the strips are in.
  const sums = local + SIZE * PANEL;
  const pivots: usize = load<u32>(record);
  const sumsEnd = sums + 16 * pivots;
  for (let sum = sums; sum < sumsEnd; sum += 16) v128.store(sum, zeros());

  let strip = firstStrip(record, pivots) + load<u32>(record, 4) * stripBytes(pivots);
  for (let count = load<u32>(record, 8); count > 0; count--, strip += stripBytes(pivots)) {
    const first = gathered(solution, strip);
    const second = gathered(solution, strip + INDEX_BYTES / 2);
    for (let sum = sums, u = strip + INDEX_BYTES; sum < sumsEnd; sum += 16, u += 32) {
      v128.store(sum, multiplyAdd(v128.load(u, 16), second, multiplyAdd(v128.load(u), first, v128.load(sum))));
    }
  }

  for (let k: usize = 0, sum = sums; k < pivots; k++, sum += 16) {
    let known = load<Real>(sum) + load<Real>(sum, SIZE);
    if (SIZE == 4) known += load<Real>(sum, 8) + load<Real>(sum, 12);
    store<Real>(local + SIZE * k, <Real>load<f64>(entryOf(rhs, pivotRows(record) + 4 * k)) - known);
  }
  for (let k = pivots; k-- > 0;) {
    const column = triangle(record, pivots) + SIZE * k * padded(pivots);
    const value = rounded(load<Real>(local + SIZE * k) * load<Real>(column + SIZE * k));
    subtractMultiple(local, column, value, 0, SIZE * k);
    store<f64>(entryOf(solution, pivotColumns(record, pivots) + 4 * k), value);
  }
}
