// Arrays without headers or checks, and the allocator that the owning thread takes them from.

@unmanaged
export class Ints {
  @inline @operator('[]') get(i: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((<usize>i) << 2));
  }

  @inline @operator('[]=') set(i: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((<usize>i) << 2), value);
  }

  @inline at(i: i32): usize {
    return changetype<usize>(this) + ((<usize>i) << 2);
  }

  fill(value: i32, count: i32): Ints {
    for (let i = 0; i < count; i++) this[i] = value;
    return this;
  }
}

@unmanaged
export class Reals {
  @inline @operator('[]') get(i: i32): f64 {
    return load<f64>(changetype<usize>(this) + ((<usize>i) << 3));
  }

  @inline @operator('[]=') set(i: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + ((<usize>i) << 3), value);
  }

  @inline at(i: i32): usize {
    return changetype<usize>(this) + ((<usize>i) << 3);
  }
}

/** Throws. */
declare function outOfAddresses(): void;

const ADDRESS_LIMIT: f64 = 4294901760;
const CACHE_LINE: usize = 64;

let top: usize = 0;
/** Nothing above this has been handed out since the memory was made, so it is still zero. */
let untouched: usize = 0;

export function mark(): usize {
  return top ? top : (__heap_base + CACHE_LINE) & -CACHE_LINE;
}

/** Gives back all that was allocated since a `mark`. Zero gives back everything. */
export function rewind(marked: usize): void {
  top = marked;
}

/** A block that may hold anything. */
export function reserve(bytes: f64): usize {
  const address = mark();
  const end = <f64>address + ceil(bytes / CACHE_LINE) * CACHE_LINE;
  if (end > ADDRESS_LIMIT) outOfAddresses();
  const missing = <i32>ceil(end / 65536) - memory.size();
  // Each growth is slow, and untouched pages cost nothing.
  if (missing > 0 && memory.grow(max(missing, memory.size() / 2)) < 0 && memory.grow(missing) < 0) outOfAddresses();
  top = <usize>end;
  untouched = max(untouched, top);
  return address;
}

/** A block of zeros. */
export function allocate(bytes: f64): usize {
  const used = untouched;
  const address = reserve(bytes);
  if (address < used) memory.fill(address, 0, min(top, used) - address);
  return address;
}

export function ints(count: i32): Ints {
  return changetype<Ints>(allocate(4 * <f64>count));
}

export function reals(count: i32): Reals {
  return changetype<Reals>(allocate(8 * <f64>count));
}

export function copyOf(source: Ints, count: i32): Ints {
  const copy = reserve(4 * <f64>count);
  memory.copy(copy, source.at(0), 4 * count);
  return changetype<Ints>(copy);
}

export function make<Struct>(): Struct {
  return changetype<Struct>(allocate(offsetof<Struct>()));
}
