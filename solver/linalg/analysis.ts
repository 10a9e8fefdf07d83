// The symbolic phase: from the pattern of a matrix to the fronts of its factorisation. assembly/analysis/ does the work.
import type { Lists } from './lists.ts';
import type { ResidentMatrix } from './resident.ts';
import type { Workspace } from './workspace.ts';

/** The fronts, each after its children. */
export interface AssemblyTree {
  /** The unknowns of each front: its pivots, then those that it passes on. */
  unknowns: Lists;
  /** The blocks that each front takes in, numbered through all the groups. */
  blocks: Lists;
  pivots: Int32Array;
  /** How many of the pivots come before the drivers (see `findDrivers`). */
  leading: Int32Array;
  /** The last front has -1. */
  parents: Int32Array;
  /** The time that each front takes, in floating-point operations of the dense kernel. */
  costs: Float64Array;
  /** Entries of L and U, and the largest order, if no pivot is delayed and no zero is dropped. */
  factorEntries: number;
  largestFront: number;
}

export function analyse(matrix: ResidentMatrix, workspace: Workspace): AssemblyTree {
  const { kernels } = workspace;
  const mark = kernels.mark();
  const result = kernels.analyse(matrix.address);
  const read = (address: number, count: number): Int32Array =>
    new Int32Array(workspace.buffer, address >>> 0, count).slice();
  const [unknowns, blocks] = Array.from(read(result, 2), (address): Lists => {
    const [count, start, items, length] = read(address, 4);
    return { start: read(start, count + 1), items: read(items, length) };
  });
  const count = unknowns.start.length - 1;
  const [pivots, leading, parents, costs] = Array.from(read(result + 8, 4), (address, k) =>
    read(address, k < 3 ? count : 2 * count),
  );
  kernels.rewind(mark);

  let [factorEntries, largestFront] = [0, 0];
  for (let front = 0; front < count; front++) {
    const order = unknowns.start[front + 1] - unknowns.start[front];
    factorEntries += pivots[front] * (2 * order - pivots[front]);
    largestFront = Math.max(largestFront, order);
  }
  const tree = { unknowns, blocks, pivots, leading, parents };
  return { ...tree, costs: new Float64Array(costs.buffer), factorEntries, largestFront };
}
