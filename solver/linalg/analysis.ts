// The symbolic phase: from the pattern of a matrix to the fronts of its factorisation.
import { dissect, type ElementTree } from './dissection.ts';
import { elementGraph, type ElementGraph } from './elements.ts';
import { ListBuilder, groupBy, listCount, type Lists } from './lists.ts';
import type { BlockMatrix } from './matrix.ts';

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

// What the work round a front costs, in floating-point operations of the dense kernel.
const CLEARING_COST = 4;
const EXTEND_ADD_COST = 16;
const FRONT_COST = 20_000;

function frontCost(pivots: number, passed: number): number {
  const order = pivots + passed;
  const elimination = (2 / 3) * (order ** 3 - passed ** 3);
  return elimination + CLEARING_COST * order * order + EXTEND_ADD_COST * passed * passed + FRONT_COST;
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

function postorder({ leaves, left, right, root }: ElementTree): Int32Array {
  const order = new Int32Array(leaves + left.length);
  const pending = root < 0 ? [] : [root];
  for (let i = order.length - 1; i >= 0; i--) {
    const node = (order[i] = pending.pop()!);
    if (node >= leaves) pending.push(left[node - leaves], right[node - leaves]);
  }
  return order;
}

interface Elimination {
  /** For each step, the supervariables that remain to be passed on. */
  passed: Lists;
  /** For each supervariable, the step that takes in the last of its elements. */
  step: Int32Array;
  /** For each step, the later one that joins it to its sibling. */
  parent: Int32Array;
}

/** Walks the tree from the leaves. A supervariable's elements are all in once the walk spans its first and last. */
function eliminate(graph: ElementGraph, tree: ElementTree, order: Int32Array): Elimination {
  const { variables, weight } = graph;
  const first = new Int32Array(weight.length).fill(-1);
  const last = new Int32Array(weight.length);
  const stepOf = new Int32Array(order.length);
  order.forEach((node, i) => {
    stepOf[node] = i;
    if (node >= tree.leaves) return;
    for (let k = variables.start[node]; k < variables.start[node + 1]; k++) {
      if (first[variables.items[k]] < 0) first[variables.items[k]] = i;
      last[variables.items[k]] = i;
    }
  });

  const step = new Int32Array(weight.length).fill(-1);
  const parent = new Int32Array(order.length).fill(order.length);
  const earliest = new Int32Array(order.length);
  const start = new Int32Array(order.length + 1);
  const items: number[] = [];
  const take = (variable: number, i: number): void => {
    if (step[variable] === i) return;
    step[variable] = i;
    if (first[variable] < earliest[i] || last[variable] > i) items.push(variable);
  };
  order.forEach((node, i) => {
    if (node < tree.leaves) {
      earliest[i] = i;
      for (let k = variables.start[node]; k < variables.start[node + 1]; k++) take(variables.items[k], i);
    } else {
      const left = stepOf[tree.left[node - tree.leaves]];
      const right = stepOf[tree.right[node - tree.leaves]];
      earliest[i] = earliest[left];
      parent[left] = parent[right] = i;
      for (let k = start[left]; k < start[left + 1]; k++) take(items[k], i);
      for (let k = start[right]; k < start[right + 1]; k++) take(items[k], i);
    }
    start[i + 1] = items.length;
  });
  return { passed: { start, items: Int32Array.from(items) }, step, parent };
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
  const order = postorder(tree);
  const elimination = eliminate(graph, tree, order);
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
