// The numerical phase: assembles each front, has it factorised, and passes what is left to its parent.
import { extendAdd } from './extend';
import { factorFront, scratchBytes } from './front';
import { borrow, clearHeap, giveBack } from './heap';
import { Group } from './matrix';
import { Ints, Reals } from './memory';
import { Real } from './precision';
import { recordBound } from './record';
import { SIZE, STRIP } from './simd';
import { DONE, Front, NO_ROOM_INSIDE, SINGULAR, SIZE_CLASSES, Solver, Thread, lengthOf } from './solver';
import { keepRecords, take } from './store';

/** The `room` starts with the `heap`, and `resident` of the rest may be factors. Sizes are in bytes. */
export function beginFactorisation(
  solver: Solver,
  start: usize,
  room: usize,
  heap: usize,
  resident: usize,
  outside: f64,
  negligible: f64,
): void {
  solver.negligible = negligible;
  solver.heap = start;
  clearHeap(start, heap);
  solver.top = ((start + heap + 63) >> 6) << 2;
  solver.limit = (start + room) >> 4;
  solver.resident = resident >> 4;
  solver.outsideTop = 0;
  solver.outsideLimit = <u32>(outside / 16);
  for (let t = 0; t < solver.threadCount; t++) solver.thread(t).spare.fill(0, SIZE_CLASSES);
  for (let f = 0; f < solver.frontCount; f++) {
    solver.front(f).pending = solver.front(f).children;
    solver.front(f).status = DONE;
  }
}

/** An empty front: its own pivots, then those that its children delayed, then the rest. */
function open(solver: Solver, thread: Thread, f: i32): bool {
  const front = solver.front(f);
  const pivots = solver.pivots[f];
  const own = solver.unknownStart[f + 1] - solver.unknownStart[f];
  let delayed = 0;
  for (let c = front.firstChild; c >= 0; c = solver.front(c).nextSibling)
    delayed += solver.front(c).candidates - solver.front(c).eliminated;
  const order = own + delayed;
  const length = lengthOf(order);
  front.order = order;
  front.candidates = pivots + delayed;
  const bytes = <f64>length * (16 + SIZE * (order + STRIP));
  front.block = borrow(solver, thread, bytes);
  if (!front.block) return false;

  const rows = front.rows;
  const columns = front.columns;
  memory.fill(front.norms.at(0), 0, <usize>bytes - 8 * length);
  for (let i = 0, k = solver.unknownStart[f]; i < own; i++, k++) {
    const place = i < pivots ? i : i + delayed;
    rows[place] = solver.unknowns[k];
    columns[place] = solver.unknowns[k];
  }
  for (let c = front.firstChild, place = pivots; c >= 0; c = solver.front(c).nextSibling) {
    const child = solver.front(c);
    for (let i = child.eliminated; i < child.candidates; i++, place++) {
      rows[place] = child.rows[i];
      columns[place] = child.columns[i];
    }
  }
  for (let i = order; i < length; i++) {
    rows[i] = solver.matrix.size;
    columns[i] = solver.matrix.size;
  }
  for (let i = 0; i < order; i++) {
    thread.rowPlaces[rows[i]] = i;
    thread.columnPlaces[columns[i]] = i;
  }
  return true;
}

/**
 * If column `j` of a block is the first with its leader, adds the sum of all those to the leader's column.
 * They mostly cancel, so the sum is rounded only once it is whole. The thread's scratch lists the rows, up to `end`.
 */
function addLed(solver: Solver, thread: Thread, front: Front, group: Group, b: i32, j: i32, end: usize): void {
  const leaders = solver.matrix.leaders;
  const columns = changetype<Ints>(group.columns.at(b * group.width));
  const leader = leaders[columns[j]];
  for (let k = 0; k < j; k++) if (columns[k] >= 0 && leaders[columns[k]] == leader) return;
  let ledEnd = end;
  for (let k = j; k < group.width; k++) {
    if (columns[k] < 0 || leaders[columns[k]] != leader) continue;
    store<u32>(ledEnd, 8 * k);
    ledEnd += 4;
  }
  const values = group.values + <usize>(8 * group.height * group.width) * b;
  const place = thread.columnPlaces[leader];
  for (let kept = thread.scratch; kept < end; kept += 16) {
    let sum: f64 = 0;
    for (let led = end; led < ledEnd; led += 4) sum += load<f64>(values + load<u32>(kept) + load<u32>(led));
    const value = sum * load<f64>(kept, 8) * solver.columnScale[leader];
    const entry = front.values + front.stride * place + load<u32>(kept, 4);
    store<Real>(entry, load<Real>(entry) + <Real>value);
    front.norms[place] += abs(value);
  }
}

/** Adds a scaled block to a front, and its share to each column's norm. */
export function addBlock(solver: Solver, thread: Thread, front: Front, group: Group, b: i32): void {
  const height = group.height;
  const width = group.width;
  const stride = front.stride;
  const target = front.values;
  const norms = front.norms;
  const scratch = thread.scratch;
  let end = scratch;
  for (let i = 0; i < height; i++) {
    const row = group.rows[b * height + i];
    if (row < 0) continue;
    store<u32>(end, 8 * i * width);
    store<u32>(end, SIZE * thread.rowPlaces[row], 4);
    store<f64>(end, solver.rowScale[row], 8);
    end += 16;
  }
  let values = group.values + <usize>(8 * height * width) * b;
  for (let j = 0; j < width; j++, values += 8) {
    const column = group.columns[b * width + j];
    if (column < 0) continue;
    const leader = solver.matrix.leaders[column];
    if (leader >= 0) addLed(solver, thread, front, group, b, j, end);
    if (leader == column) continue;
    const place = thread.columnPlaces[column];
    const start = target + stride * place;
    const scale = solver.columnScale[column];
    let norm: f64 = 0;
    for (let kept = scratch; kept < end; kept += 16) {
      const value = load<f64>(values + load<u32>(kept)) * load<f64>(kept, 8) * scale;
      const entry = start + load<u32>(kept, 4);
      store<Real>(entry, load<Real>(entry) + <Real>value);
      norm += abs(value);
    }
    norms[place] += norm;
  }
}

function addEntry(solver: Solver, thread: Thread, front: Front, row: i32, column: i32, unscaled: f64): void {
  if (unscaled == 0) return;
  const value = unscaled * solver.rowScale[row] * solver.columnScale[column];
  const place = thread.columnPlaces[column];
  const entry = front.values + front.stride * place + SIZE * thread.rowPlaces[row];
  store<Real>(entry, load<Real>(entry) + <Real>value);
  front.norms[place] += abs(value);
}

/** Border unknowns are in every front, so each front takes the entries that they share with its own pivots. */
function addEntries(solver: Solver, thread: Thread, f: i32): void {
  const matrix = solver.matrix;
  const front = solver.front(f);
  for (let k = solver.blockStart[f], g = 0; k < solver.blockStart[f + 1]; k++) {
    const block = solver.blocks[k];
    while (block >= matrix.group(g).first + matrix.group(g).count) g++;
    addBlock(solver, thread, front, matrix.group(g), block - matrix.group(g).first);
  }
  for (let b = 0; b < matrix.borderCount; b++) {
    const border = matrix.border(b);
    for (let i = 0; i < solver.pivots[f]; i++) {
      const unknown = front.rows[i];
      addEntry(solver, thread, front, border.index, unknown, border.row[unknown]);
      const leader = matrix.leaders[unknown];
      if (leader >= 0 && leader != unknown) addEntry(solver, thread, front, border.index, leader, border.row[unknown]);
      addEntry(solver, thread, front, unknown, border.index, border.column[unknown]);
    }
  }
}

/** Returns the status. */
export function factorOne(solver: Solver, thread: Thread, f: i32): i32 {
  const front = solver.front(f);
  if (!open(solver, thread, f)) return NO_ROOM_INSIDE;
  const room = scratchBytes(front.stride);
  const scratch = borrow(solver, thread, room + recordBound(front.order, front.candidates));
  if (!scratch) return NO_ROOM_INSIDE;
  for (let c = front.firstChild; c >= 0; c = solver.front(c).nextSibling) {
    extendAdd(thread, front, solver.front(c), scratch);
    giveBack(solver, thread, solver.front(c).block);
  }
  addEntries(solver, thread, f);
  const end = factorFront(solver, thread, front, solver.leading[f], scratch, scratch + room);
  if (front.nullColumn >= 0) return SINGULAR;
  const status = keepRecords(solver, front, scratch + room, end - scratch - room);
  giveBack(solver, thread, scratch);
  return status;
}

function notePassedRows(solver: Solver, front: Front): bool {
  const count = front.order - front.eliminated;
  const room = take(solver, 12 * count + 8);
  if (!room) return false;
  front.passedSums = changetype<Reals>(room);
  front.passedRows = changetype<Ints>(room + 8 * count);
  memory.copy(room + 8 * count, front.rows.at(front.eliminated), 4 * count);
  return true;
}

/** A task: one of the lowest segments, and those above it for as long as it finishes their last child. */
export function factorSegments(solver: Solver, task: i32, t: i32): void {
  for (let last = solver.ascent[task]; last >= 0; last = solver.next(last)) {
    for (let f = solver.firsts[last]; f <= last; f++) {
      const front = solver.front(f);
      front.status = factorOne(solver, solver.thread(t), f);
      if (f == last && front.status == DONE && !notePassedRows(solver, front)) front.status = NO_ROOM_INSIDE;
      if (front.status != DONE) return;
    }
  }
}

/** Writes what `factor` in ../multifrontal.ts reads. The status is that of the first front that failed. */
export function tally(solver: Solver, out: Reals): void {
  memory.fill(out.at(0), 0, 64);
  for (let f = 0; f < solver.frontCount && out[0] == DONE; f++) {
    const front = solver.front(f);
    out[0] = front.status;
    out[1] = front.nullColumn;
    out[2] += front.entries;
    out[3] += front.flops;
    out[4] += front.candidates - front.eliminated;
    out[5] = max<f64>(out[5], front.order);
    if (front.outside) out[6] = max<f64>(out[6], front.recordBytes);
  }
  out[7] = 16 * <f64>solver.top;
}
