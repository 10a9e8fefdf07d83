// Forward and back substitution, from the solver's `rhs`, which they overwrite, to its `solution`.
import { Reals } from './memory';
import { PANEL, firstStrip, padded, pivotColumns, pivotRows, stripBytes, triangle } from './record';
import { multiplyAdd } from './simd';
import { Front, Solver } from './solver';
import { fetchRecords } from './store';

function entryOf(vector: usize, index: usize): usize {
  return vector + 8 * load<u32>(index);
}

function subtractFrom(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) - value);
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
    for (let spin = 0, seen = 0; (seen = atomic.load<i32>(flag)) != solver.substitutions; spin++)
      if (spin > SPINS) atomic.wait<i32>(flag, seen, -1);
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
  solver.substitutions++;
  for (let i = 0, size = solver.matrix.size; i < size; i++) solver.rhs[i] = solver.rowScale[i] * vector[i];
}

export function endSubstitution(solver: Solver, vector: Reals): void {
  for (let i = 0, size = solver.matrix.size; i < size; i++) vector[i] = solver.columnScale[i] * solver.solution[i];
}

export function forwardRecord(record: usize, rhs: usize, sums: usize, local: usize): usize {
  const pivots: usize = load<u32>(record);
  const localEnd = local + 8 * pivots;
  for (let k: usize = 0; k < pivots; k++) {
    const row = pivotRows(record) + 4 * k;
    store<f64>(local + 8 * k, load<f64>(entryOf(rhs, row)) + load<f64>(entryOf(sums, row)));
    store<f64>(entryOf(sums, row), 0);
  }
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
    subtractFrom(entryOf(sums, strip), f64x2.extract_lane(first, 0));
    subtractFrom(entryOf(sums, strip + 4), f64x2.extract_lane(first, 1));
    subtractFrom(entryOf(sums, strip + 8), f64x2.extract_lane(second, 0));
    subtractFrom(entryOf(sums, strip + 12), f64x2.extract_lane(second, 1));
  }
  return strip + load<u32>(record, 8) * stripBytes(pivots) + 16;
}

export function backwardRecord(record: usize, rhs: usize, solution: usize, local: usize): void {
  // Two partial sums for each pivot, added together once all the strips are in.
  const sums = local + 8 * PANEL;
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
