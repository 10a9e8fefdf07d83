// Blocks for fronts, which are given back as their parents take them in. An address of zero means that none is left.
//
// A small block goes back to its thread, to go out again while it is still in that core's cache. Large ones come from
// one list of free stretches, lowest first, so that little memory is ever touched.
import { Solver, Thread } from './solver';
import { take } from './store';

/** Before each block: its size in bytes, and while it is free, the next free one. */
const HEADER: usize = 64;
const LARGEST_SMALL: usize = 1 << 17;

function sizeOf(block: usize): usize {
  return load<u32>(block);
}

function link(block: usize, size: usize, next: usize): void {
  store<u32>(block, size);
  store<u32>(block, next, 4);
}

/** The first `HEADER` bytes of the heap are a lock, and the head of the list. */
export function clearHeap(heap: usize, bytes: usize): void {
  link(heap, 0, heap + HEADER);
  link(heap + HEADER, (bytes - HEADER) & -HEADER, 0);
}

function lock(heap: usize): void {
  while (atomic.xchg<u32>(heap, 1)) atomic.wait<i32>(heap, 1, 10_000);
}

function carve(heap: usize, size: usize): usize {
  lock(heap);
  let before = heap;
  let block: usize = load<u32>(heap, 4);
  while (block && sizeOf(block) < size) block = load<u32>((before = block), 4);
  if (block) {
    const next = load<u32>(block, 4);
    if (sizeOf(block) > size) link(block + size, sizeOf(block) - size, next);
    store<u32>(before, sizeOf(block) > size ? block + size : next, 4);
  }
  atomic.store<u32>(heap, 0);
  return block;
}

function merge(heap: usize, block: usize): void {
  lock(heap);
  let before = heap;
  let after: usize = load<u32>(heap, 4);
  while (after && after < block) after = load<u32>((before = after), 4);
  if (block + sizeOf(block) == after) link(block, sizeOf(block) + sizeOf(after), load<u32>(after, 4));
  else store<u32>(block, after, 4);
  if (before != heap && before + sizeOf(before) == block)
    link(before, sizeOf(before) + sizeOf(block), load<u32>(block, 4));
  else store<u32>(before, block, 4);
  atomic.store<u32>(heap, 0);
}

export function borrow(solver: Solver, thread: Thread, bytes: f64): usize {
  if (bytes >= 2147483000) return 0;
  let size = (<usize>bytes + 2 * HEADER - 1) & -HEADER;
  let block: usize;
  if (size > LARGEST_SMALL) {
    block = carve(solver.heap, size);
  } else {
    const power = 32 - clz<i32>(size - 1);
    size = 1 << power;
    block = thread.spare[power];
    if (block) thread.spare[power] = load<i32>(block, 4);
    else block = take(solver, size);
  }
  if (!block) return 0;
  store<u32>(block, size);
  return block + HEADER;
}

export function giveBack(solver: Solver, thread: Thread, address: usize): void {
  const block = address - HEADER;
  if (sizeOf(block) > LARGEST_SMALL) return merge(solver.heap, block);
  const power = ctz<i32>(sizeOf(block));
  store<i32>(block, thread.spare[power], 4);
  thread.spare[power] = block;
}
