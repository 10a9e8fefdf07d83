// The room for fronts and factors, which all threads take from at once. An address of zero means that it has run out.
import { Front, NO_ROOM_INSIDE, NO_ROOM_OUTSIDE, DONE, Solver, Thread } from './solver';

/** Between this memory and the buffers outside it, whose places count in units of 16 bytes. */
declare function copyOut(address: usize, bytes: usize, place: u32): void;
declare function copyIn(address: usize, bytes: usize, place: u32): void;

function unitsOf(bytes: usize): u32 {
  return ((bytes + 63) >> 6) << 2;
}

/** A block until the next factorisation. */
export function take(solver: Solver, bytes: usize): usize {
  const start = atomic.add<u32>(changetype<usize>(solver), unitsOf(bytes), offsetof<Solver>('top'));
  return start + unitsOf(bytes) <= solver.limit ? start << 4 : 0;
}

/** Blocks to give back come in powers of two. What is never touched of one costs address space, not memory. */
export function borrow(solver: Solver, thread: Thread, bytes: f64): usize {
  if (bytes >= 2147483000) return 0;
  const size = 32 - clz<i32>(<i32>bytes + 63);
  let block = <usize>thread.spare[size];
  if (block) thread.spare[size] = load<i32>(block, 4);
  else if (!(block = take(solver, 1 << size))) return 0;
  store<i32>(block, size);
  return block + 64;
}

/** The one given back last goes out first, while it is still in the cache. */
export function giveBack(thread: Thread, address: usize): void {
  const size = load<i32>(address - 64);
  store<i32>(address - 60, thread.spare[size]);
  thread.spare[size] = address - 64;
}

/** Moves a front's finished records to their home, and returns the status. */
export function keepRecords(solver: Solver, front: Front, records: usize, bytes: usize): i32 {
  const base = changetype<usize>(solver);
  const units = unitsOf(bytes);
  front.recordBytes = bytes;
  front.outside = atomic.sub<i32>(base, <i32>units, offsetof<Solver>('resident')) < <i32>units ? 1 : 0;
  if (front.outside) {
    front.records = atomic.add<u32>(base, units, offsetof<Solver>('outsideTop'));
    if (front.records + units > solver.outsideLimit) return NO_ROOM_OUTSIDE;
    copyOut(records, bytes, front.records);
    return DONE;
  }
  front.records = take(solver, bytes);
  if (!front.records) return NO_ROOM_INSIDE;
  memory.copy(front.records, records, bytes);
  return DONE;
}

export function fetchRecords(thread: Thread, front: Front): usize {
  if (!front.outside) return front.records;
  copyIn(thread.window, front.recordBytes, front.records);
  return thread.window;
}
