// The room for the factors, which all threads take from at once. An address of zero means that it has run out.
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
