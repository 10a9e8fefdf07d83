// The symbolic phase: from the pattern of a matrix to the fronts of its factorisation.
import { Matrix } from '../matrix';
import { Ints, Reals, ints, make, reals } from '../memory';
import { dissect } from './dissection';
import { ElementGraph, elementGraph } from './elements';
import { Lists, groupBy, noLists, transpose } from './lists';
import { ElementTree, findBoundaries, frontCost, postorder, rotate } from './tree';

/** `AssemblyTree` in ../../analysis.ts says what these are. */
@unmanaged
export class Fronts {
  unknowns: Lists;
  blocks: Lists;
  pivots: Ints;
  leading: Ints;
  parents: Ints;
  costs: Reals;
}

/**
 * Drivers are unknowns that mostly appear in other unknowns' equations: node positions drive the flow, while
 * the flow drives them only at a free surface. Listed apart, they leave each front a block of zeros to skip.
 */
function findDrivers(matrix: Matrix): Ints {
  const balance = ints(matrix.size);
  const rowIn = ints(matrix.size).fill(-1, matrix.size);
  for (let g = 0; g < matrix.groupCount; g++) {
    const group = matrix.group(g);
    for (let b = 0; b < group.count; b++) {
      const block = group.first + b;
      for (let k = b * group.height; k < (b + 1) * group.height; k++)
        if (group.rows[k] >= 0) rowIn[group.rows[k]] = block;
      for (let k = b * group.width; k < (b + 1) * group.width; k++) {
        const column = group.columns[k];
        if (column >= 0) balance[column] += rowIn[column] == block ? -group.height : 2 * group.height;
      }
    }
  }
  for (let i = 0; i < matrix.size; i++) balance[i] = balance[i] > 0 ? 1 : 0;
  return balance;
}

/** The tree's nodes, numbered as steps in postorder. One last step, above the root, holds the border. */
@unmanaged
class Elimination {
  /** The node of each step, and the step of each node. */
  nodes: Ints;
  stepOf: Ints;
  /** For each supervariable, the step that takes in the last of its elements. */
  lastStep: Ints;
  /** For each step, the later one that joins it to its sibling. */
  parent: Ints;
  frontOf: Ints;
  /** For each front, its last step. */
  topSteps: Ints;
  fronts: i32;
}

function eliminate(graph: ElementGraph, tree: ElementTree): Elimination {
  const steps = make<Elimination>();
  steps.nodes = postorder(tree);
  steps.stepOf = ints(tree.nodes);
  steps.lastStep = ints(graph.unknowns.count);
  steps.parent = ints(tree.nodes).fill(tree.nodes, tree.nodes);
  for (let i = 0; i < tree.nodes; i++) {
    const node = steps.nodes[i];
    steps.stepOf[node] = i;
    if (node < tree.leaves) {
      const variables = graph.variables;
      for (let k = variables.start[node]; k < variables.start[node + 1]; k++) steps.lastStep[variables.items[k]] = i;
      continue;
    }
    for (let part = 0; part < 2; part++) {
      const child = part ? tree.right[node] : tree.left[node];
      steps.parent[steps.stepOf[child]] = i;
      for (let k = tree.from[child]; k < tree.to[child]; k++) steps.lastStep[tree.shared.items[k]] = i;
    }
  }
  return steps;
}

/** Merges a step into its parent where that is cheaper than a front of its own. */
function amalgamate(graph: ElementGraph, tree: ElementTree, steps: Elimination, borders: i32): void {
  const count = tree.nodes;
  const pivots = ints(count + 1);
  const remaining = ints(count + 1).fill(borders, count);
  pivots[count] = borders;
  for (let v = 0; v < graph.unknowns.count; v++) pivots[steps.lastStep[v]] += graph.weight[v];
  for (let i = 0; i < count; i++) {
    const node = steps.nodes[i];
    for (let k = tree.from[node]; k < tree.to[node]; k++) remaining[i] += graph.weight[tree.shared.items[k]];
  }

  steps.frontOf = ints(count + 1).fill(-1, count + 1);
  steps.topSteps = ints(count + 1);
  for (let i = 0; i <= count; i++) {
    if (i < count) {
      const p = steps.parent[i];
      const apart = frontCost(pivots[i], remaining[i]) + frontCost(pivots[p], remaining[p]);
      if (frontCost(pivots[i] + pivots[p], remaining[p]) <= apart) {
        pivots[p] += pivots[i];
        continue;
      }
    }
    steps.frontOf[i] = steps.fronts;
    steps.topSteps[steps.fronts] = i;
    steps.fronts++;
  }
  for (let i = count - 1; i >= 0; i--) if (steps.frontOf[i] < 0) steps.frontOf[i] = steps.frontOf[steps.parent[i]];
}

/** For each front, the ranks of the supervariables that it passes on, in rising order. */
function passedRanks(tree: ElementTree, steps: Elimination, byRank: Lists): Lists {
  const rank = ints(byRank.length);
  for (let r = 0; r < byRank.length; r++) rank[byRank.items[r]] = r;
  const passed = noLists(steps.fronts, 4 * byRank.length);
  for (let front = 0; front + 1 < steps.fronts; front++) {
    const node = steps.nodes[steps.topSteps[front]];
    for (let k = tree.from[node]; k < tree.to[node]; k++) passed.push(rank[tree.shared.items[k]]);
    passed.endList();
  }
  passed.endList();
  return transpose(transpose(passed, byRank.length), steps.fronts);
}

/** Adds the unknowns of a front's ranks that are drivers, or that are not. Returns their number. */
function list(to: Lists, ranks: Lists, front: i32, byRank: Ints, unknowns: Lists, drivers: Ints, driver: i32): i32 {
  const before = to.length;
  for (let r = ranks.start[front]; r < ranks.start[front + 1]; r++) {
    const variable = byRank[ranks.items[r]];
    for (let k = unknowns.start[variable]; k < unknowns.start[variable + 1]; k++)
      if (drivers[unknowns.items[k]] == driver) to.push(unknowns.items[k]);
  }
  return to.length - before;
}

/** All that it allocates may be given back once the result has been read. */
export function analyse(matrix: Matrix): Fronts {
  const inBorder = ints(matrix.size);
  const border = noLists(0, matrix.borderCount);
  for (let b = 0; b < matrix.borderCount; b++) {
    const index = matrix.border(b).index;
    if (!inBorder[index]) border.push(index);
    inBorder[index] = 1;
  }
  const graph = elementGraph(matrix, inBorder);
  const tree = dissect(graph);
  findBoundaries(graph, tree);
  rotate(graph, tree);
  const steps = eliminate(graph, tree);
  amalgamate(graph, tree, steps, border.length);
  const count = steps.fronts;

  // Every front lists its supervariables in the order of their elimination, so a child's rows land in long runs.
  const byRank = groupBy(steps.lastStep, graph.unknowns.count, tree.nodes);
  const frontOfRank = ints(byRank.length);
  for (let r = 0; r < byRank.length; r++) frontOfRank[r] = steps.frontOf[steps.lastStep[byRank.items[r]]];
  const own = groupBy(frontOfRank, byRank.length, count);
  const passed = passedRanks(tree, steps, byRank);
  const drivers = findDrivers(matrix);

  const fronts = make<Fronts>();
  const unknowns = noLists(count, 6 * matrix.size);
  fronts.unknowns = unknowns;
  fronts.pivots = ints(count);
  fronts.leading = ints(count);
  fronts.parents = ints(count);
  fronts.costs = reals(count);
  for (let front = 0; front < count; front++) {
    const root = front == count - 1;
    const leading = list(unknowns, own, front, byRank.items, graph.unknowns, drivers, 0);
    const driving = list(unknowns, own, front, byRank.items, graph.unknowns, drivers, 1);
    for (let driver = 0; driver < 2; driver++)
      list(unknowns, passed, front, byRank.items, graph.unknowns, drivers, driver);
    for (let b = 0; b < border.length; b++) unknowns.push(border.items[b]);
    unknowns.endList();
    fronts.leading[front] = leading;
    fronts.pivots[front] = leading + driving + (root ? border.length : 0);
    fronts.parents[front] = root ? -1 : steps.frontOf[steps.parent[steps.topSteps[front]]];
    fronts.costs[front] = frontCost(fronts.pivots[front], unknowns.sizeOf(front) - fronts.pivots[front]);
  }

  const frontOfBlock = graph.host;
  for (let b = 0; b < matrix.blockCount; b++) frontOfBlock[b] = steps.frontOf[steps.stepOf[graph.host[b]]];
  fronts.blocks = groupBy(frontOfBlock, matrix.blockCount, count);
  return fronts;
}
