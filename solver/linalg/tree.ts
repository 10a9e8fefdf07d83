// The order of elimination as a binary tree over the elements, and its improvement by rotations.
import type { ElementGraph } from './elements.ts';
import { listAt } from './lists.ts';

/** Nodes below `leaves` are the elements; node `leaves + i` joins `left[i]` and `right[i]`. */
export interface ElementTree {
  leaves: number;
  left: Int32Array;
  right: Int32Array;
  root: number;
}

// What the work round a front costs, in floating-point operations of the dense kernel.
const CLEARING_COST = 4;
const EXTEND_ADD_COST = 32;
const FACTOR_ENTRY_COST = 20;
const FRONT_COST = 20_000;

/** The time that a front takes, which eliminates `pivots` unknowns and leaves `passed` to its parent. */
export function frontCost(pivots: number, passed: number): number {
  const order = pivots + passed;
  const elimination = (2 / 3) * (order * order * order - passed * passed * passed);
  const factors = FACTOR_ENTRY_COST * pivots * (order + passed);
  return elimination + factors + CLEARING_COST * order * order + EXTEND_ADD_COST * passed * passed + FRONT_COST;
}

export function postorder({ leaves, left, right, root }: ElementTree): Int32Array {
  const order = new Int32Array(leaves + left.length);
  const pending = root < 0 ? [] : [root];
  for (let i = order.length - 1; i >= 0; i--) {
    const node = (order[i] = pending.pop()!);
    if (node >= leaves) pending.push(left[node - leaves], right[node - leaves]);
  }
  return order;
}

/** For each node, the supervariables that its elements share with the rest. */
export function findBoundaries({ variables, weight }: ElementGraph, tree: ElementTree): number[][] {
  const order = postorder(tree);
  // A subtree is a range of the postorder, so it has all of a supervariable's elements if it has the first and last.
  const first = new Int32Array(weight.length).fill(-1);
  const last = new Int32Array(weight.length);
  order.forEach((node, i) => {
    if (node >= tree.leaves) return;
    for (const variable of listAt(variables, node)) {
      if (first[variable] < 0) first[variable] = i;
      last[variable] = i;
    }
  });

  const boundaries = new Array<number[]>(order.length);
  const earliest = new Int32Array(order.length);
  const seen = new Int32Array(weight.length).fill(-1);
  const take = (candidates: ArrayLike<number>, node: number, i: number): void => {
    for (let k = 0; k < candidates.length; k++) {
      const variable = candidates[k];
      if (seen[variable] !== i && (first[variable] < earliest[node] || last[variable] > i))
        boundaries[node].push(variable);
      seen[variable] = i;
    }
  };
  order.forEach((node, i) => {
    boundaries[node] = [];
    if (node < tree.leaves) {
      earliest[node] = i;
      take(listAt(variables, node), node, i);
    } else {
      earliest[node] = earliest[tree.left[node - tree.leaves]];
      take(boundaries[tree.left[node - tree.leaves]], node, i);
      take(boundaries[tree.right[node - tree.leaves]], node, i);
    }
  });
  return boundaries;
}

/** A rotation must save this share of the two fronts' cost, which also ends the search. */
const WORTHWHILE = 0.002;
/** Bit 3 of a supervariable's membership: it is on the boundary of the three subtrees together. */
const OUTSIDE = 8;

/**
 * Dissection chooses each cut without regard to the boundary that the parts inherit. So wherever three subtrees
 * meet, join first the two that make it cheapest. Along a thin domain this turns the top of the tree into a
 * sweep from each end, whose fronts carry one cross-section instead of two.
 */
export function rotate(tree: ElementTree, boundaries: number[][], weight: Int32Array): void {
  const { leaves, left, right } = tree;
  const membership = new Uint8Array(weight.length);
  const totals = new Int32Array(16);

  const mark = (node: number, bit: number): void => {
    const boundary = boundaries[node];
    for (let k = 0; k < boundary.length; k++) membership[boundary[k]] |= bit;
  };
  const tally = (node: number): void => {
    const boundary = boundaries[node];
    for (let k = 0; k < boundary.length; k++) {
      totals[membership[boundary[k]]] += weight[boundary[k]];
      membership[boundary[k]] = 0;
    }
  };
  /** The cost of the two joins if the subtree with this bit comes in last. */
  const costWithLast = (bit: number): number => {
    let [innerPivots, innerPassed, outerPivots, outerPassed] = [0, 0, 0, 0];
    for (let mask = 1; mask < 16; mask++) {
      if (mask & OUTSIDE) outerPassed += totals[mask];
      else if (mask & bit) outerPivots += totals[mask];
      else innerPivots += totals[mask];
      if (mask & 7 & ~bit && mask & (bit | OUTSIDE)) innerPassed += totals[mask];
    }
    return frontCost(innerPivots, innerPassed) + frontCost(outerPivots, outerPassed);
  };

  /** Tries exchanging `outer`, a child of `node`, for either child of its sibling `inner`. */
  const tryRotation = (node: number, outer: number, inner: number): boolean => {
    if (inner < leaves) return false;
    const a = left[inner - leaves];
    const b = right[inner - leaves];
    mark(outer, 1);
    mark(a, 2);
    mark(b, 4);
    mark(node, OUTSIDE);
    totals.fill(0);
    tally(outer);
    tally(a);
    tally(b);
    const withA = costWithLast(2);
    const withB = costWithLast(4);
    if (Math.min(withA, withB) > (1 - WORTHWHILE) * costWithLast(1)) return false;

    const [raised, kept] = withA < withB ? [a, b] : [b, a];
    [left[inner - leaves], right[inner - leaves]] = [outer, kept];
    [left[node - leaves], right[node - leaves]] = [inner, raised];
    mark(raised, 1);
    mark(node, 1);
    boundaries[inner] = [...new Set([...boundaries[outer], ...boundaries[kept]])].filter((v) => membership[v]);
    tally(raised);
    tally(node);
    return true;
  };

  const pending = Array.from(postorder(tree).filter((node) => node >= leaves)).reverse();
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    const [a, b] = [left[node - leaves], right[node - leaves]];
    if (tryRotation(node, a, b) || tryRotation(node, b, a)) pending.push(node, left[node - leaves]);
  }
}
