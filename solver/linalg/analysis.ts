// The symbolic phase: from the pattern of a matrix to the fronts of its factorisation.
import { dissect } from './dissection.ts';
import { elementGraph, type ElementGraph } from './elements.ts';
import { ListBuilder, groupBy, listAt, listCount, type Lists } from './lists.ts';
import type { BlockMatrix } from './matrix.ts';
import { findBoundaries, frontCost, postorder, rotate, type ElementTree } from './tree.ts';

/** The fronts, each after its children. */
export interface AssemblyTree {
  /** The unknowns of each front: its pivots, then those that it passes on. */
  unknowns: Lists;
  pivots: Int32Array;
  /** How many of the pivots come before the drivers (see `findDrivers`). */
  leading: Int32Array;
  children: Int32Array;
  /** The blocks that each front takes in, numbered through all the groups. */
  blocks: Lists;
  /** Entries of L and U if no pivot is delayed and no zero is dropped. */
  factorEntries: number;
}

/**
 * Drivers are unknowns that mostly appear in other unknowns' equations: node positions drive the flow, while
 * the flow drives them only at a free surface. Listed apart, they leave each front a block of zeros to skip.
 */
function findDrivers(matrix: BlockMatrix): Uint8Array {
  const balance = new Float64Array(matrix.size);
  const rowIn = new Int32Array(matrix.size).fill(-1);
  let block = 0;
  for (const { count, height, width, rows, columns } of matrix.groups) {
    for (let b = 0; b < count; b++, block++) {
      for (let k = b * height; k < (b + 1) * height; k++) if (rows[k] >= 0) rowIn[rows[k]] = block;
      for (let k = b * width; k < (b + 1) * width; k++) {
        if (columns[k] >= 0) balance[columns[k]] += rowIn[columns[k]] === block ? -height : 2 * height;
      }
    }
  }
  const drivers = new Uint8Array(matrix.size);
  for (let i = 0; i < matrix.size; i++) drivers[i] = balance[i] > 0 ? 1 : 0;
  return drivers;
}

interface Elimination {
  /** For each step, the supervariables that remain to be passed on. */
  passed: Lists;
  /** For each supervariable, the step that takes in the last of its elements. */
  step: Int32Array;
  /** For each step, the later one that joins it to its sibling. */
  parent: Int32Array;
}

/** Numbers the tree's nodes as steps, in `order`. */
function eliminate(graph: ElementGraph, tree: ElementTree, boundaries: number[][], order: Int32Array): Elimination {
  const stepOf = new Int32Array(order.length);
  const step = new Int32Array(graph.weight.length);
  const parent = new Int32Array(order.length).fill(order.length);
  const passed = new ListBuilder(16 * order.length);
  order.forEach((node, i) => {
    stepOf[node] = i;
    if (node < tree.leaves) {
      for (const variable of listAt(graph.variables, node)) step[variable] = i;
    } else {
      for (const child of [tree.left[node - tree.leaves], tree.right[node - tree.leaves]]) {
        parent[stepOf[child]] = i;
        for (const variable of boundaries[child]) step[variable] = i;
      }
    }
    for (const variable of boundaries[node]) passed.push(variable);
    passed.endList();
  });
  return { passed: passed.build(), step, parent };
}

/** Merges a step into its parent where that is cheaper than a front of its own. Returns the front of each step. */
function amalgamate(
  { passed, step, parent }: Elimination,
  weight: Int32Array,
  borders: number,
): { frontOf: Int32Array; topSteps: number[] } {
  const steps = parent.length;
  const pivots = new Int32Array(steps + 1);
  const remaining = new Int32Array(steps + 1).fill(borders, 0, steps);
  pivots[steps] = borders;
  for (let variable = 0; variable < weight.length; variable++) pivots[step[variable]] += weight[variable];
  for (let i = 0; i < steps; i++) {
    for (let k = passed.start[i]; k < passed.start[i + 1]; k++) remaining[i] += weight[passed.items[k]];
  }

  const frontOf = new Int32Array(steps + 1).fill(-1);
  const topSteps: number[] = [];
  for (let i = 0; i < steps; i++) {
    const p = parent[i];
    const apart = frontCost(pivots[i], remaining[i]) + frontCost(pivots[p], remaining[p]);
    if (frontCost(pivots[i] + pivots[p], remaining[p]) <= apart) pivots[p] += pivots[i];
    else frontOf[i] = topSteps.push(i) - 1;
  }
  // One last step, above the root, holds the border.
  frontOf[steps] = topSteps.push(steps) - 1;
  for (let i = steps - 1; i >= 0; i--) if (frontOf[i] < 0) frontOf[i] = frontOf[parent[i]];
  return { frontOf, topSteps };
}

export function analyse(matrix: BlockMatrix): AssemblyTree {
  const graph = elementGraph(matrix);
  const tree = dissect(graph);
  const boundaries = findBoundaries(graph, tree);
  rotate(tree, boundaries, graph.weight);
  const order = postorder(tree);
  const elimination = eliminate(graph, tree, boundaries, order);
  const { passed, step, parent } = elimination;
  const border = [...new Set(matrix.borders.map(({ index }) => index))];
  const { frontOf, topSteps } = amalgamate(elimination, graph.weight, border.length);
  const count = topSteps.length;

  // Every front lists its supervariables in the order of their elimination, so a child's rows land in long runs.
  const byRank = groupBy(step, order.length).items;
  const rank = new Int32Array(byRank.length);
  for (let r = 0; r < byRank.length; r++) rank[byRank[r]] = r;
  const pivotRanks = groupBy(
    byRank.map((variable) => frontOf[step[variable]]),
    count,
  );
  const passedRanks = passed.items.map((variable) => rank[variable]);

  const drivers = findDrivers(matrix);
  const builder = new ListBuilder(6 * matrix.size);
  const list = (ranks: Int32Array, from: number, to: number, driver: number): number => {
    const { start, items } = graph.unknowns;
    let listed = 0;
    for (let r = from; r < to; r++) {
      const variable = byRank[ranks[r]];
      for (let k = start[variable]; k < start[variable + 1]; k++) {
        if (drivers[items[k]] !== driver) continue;
        builder.push(items[k]);
        listed++;
      }
    }
    return listed;
  };

  const pivots = new Int32Array(count);
  const leading = new Int32Array(count);
  const children = new Int32Array(count);
  let factorEntries = 0;
  topSteps.forEach((top, front) => {
    const [from, to] = [pivotRanks.start[front], pivotRanks.start[front + 1]];
    leading[front] = list(pivotRanks.items, from, to, 0);
    pivots[front] = leading[front] + list(pivotRanks.items, from, to, 1);
    let remaining = 0;
    if (front === count - 1) {
      pivots[front] += border.length;
    } else {
      children[frontOf[parent[top]]]++;
      const ranks = passedRanks.subarray(passed.start[top], passed.start[top + 1]).sort();
      remaining = list(ranks, 0, ranks.length, 0) + list(ranks, 0, ranks.length, 1) + border.length;
    }
    for (const unknown of border) builder.push(unknown);
    builder.endList();
    factorEntries += pivots[front] * (pivots[front] + 2 * remaining);
  });

  const frontOfBlock = new Int32Array(graph.blocks.items.length);
  order.forEach((node, i) => {
    if (node >= listCount(graph.blocks)) return;
    for (let k = graph.blocks.start[node]; k < graph.blocks.start[node + 1]; k++)
      frontOfBlock[graph.blocks.items[k]] = frontOf[i];
  });
  return { unknowns: builder.build(), pivots, leading, children, blocks: groupBy(frontOfBlock, count), factorEntries };
}
