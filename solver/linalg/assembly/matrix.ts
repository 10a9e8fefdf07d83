// A `BlockMatrix`, as ../resident.ts lays it out.
import { Ints, Reals } from './memory';

@unmanaged
export class Group {
  count: i32;
  height: i32;
  width: i32;
  /** The number of its first block, counted through all the groups. */
  first: i32;
  rows: Ints;
  columns: Ints;
  values: usize;
  /** A number for each row of each block. */
  sums: Reals;
}

@unmanaged
export class Border {
  index: i32;
  row: Reals;
  column: Reals;
}

@unmanaged
export class Matrix {
  size: i32;
  blockCount: i32;
  groupCount: i32;
  groups: usize;
  borderCount: i32;
  borders: usize;
  leaders: Ints;

  @inline group(g: i32): Group {
    return changetype<Group>(this.groups + g * offsetof<Group>());
  }

  @inline border(b: i32): Border {
    return changetype<Border>(this.borders + b * offsetof<Border>());
  }
}

/** The first of `count` indices that is neither -1 nor in a matrix of this size, or else -1. */
export function firstStray(indices: Ints, count: i32, size: i32): i32 {
  for (let k = 0; k < count; k++) if (indices[k] < -1 || indices[k] >= size) return k;
  return -1;
}
