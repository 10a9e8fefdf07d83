// A sparse matrix as finite elements leave it: a sum of small dense blocks, never assembled.
import type { Workspace } from './workspace.ts';

/** Blocks of one shape. A row or column index of -1 drops that row or column; an index may repeat. */
export interface BlockGroup {
  count: number;
  height: number;
  width: number;
  /** `count` × `height` global rows. */
  rows: Int32Array;
  /** `count` × `width` global columns. */
  columns: Int32Array;
  /** `count` blocks, one after the other, each row by row. */
  values: Float64Array;
}

/** A constraint's dense row and column, each as long as the matrix. They add to what the blocks put there. */
export interface Border {
  index: number;
  row: Float64Array;
  column: Float64Array;
}

export interface BlockMatrix {
  size: number;
  groups: BlockGroup[];
  borders: Border[];
  /**
   * For each unknown, the one that it mostly moves with, or -1. A leader names itself. The factors are then those for
   * the differences from the leaders, which keep their digits where a cluster moves as one. Solutions are unchanged.
   */
  leaders?: Int32Array;
  /** Where all its arrays are, if they are in one. A solver then works on them in place, and makes no copy. */
  workspace?: Workspace;
}

/** All of a matrix's numbers: each group's blocks, then each border's row and column. */
export const valuesOf = ({ groups, borders }: BlockMatrix): Float64Array[] => [
  ...groups.map(({ values }) => values),
  ...borders.flatMap(({ row, column }) => [row, column]),
];
