// The order of elimination as a binary tree over the elements, and its improvement by rotations.
import { Ints, ints, make } from '../memory';
import { ElementGraph } from './elements';
import { Lists, noLists } from './lists';

/** Nodes below `leaves` are the elements. Each of the others joins its `left` and `right`, and the last is the root. */
@unmanaged
export class ElementTree {
  leaves: i32;
  nodes: i32;
  left: Ints;
  right: Ints;
  /** A node's boundary is the supervariables that its elements share with the rest: `shared` from `from` up to `to`. */
  shared: Lists;
  from: Ints;
  to: Ints;
}

// What the work round a front costs, in floating-point operations of the dense kernel.
const CLEARING_COST: f64 = 4;
const EXTEND_ADD_COST: f64 = 32;
const FACTOR_ENTRY_COST: f64 = 20;
const FRONT_COST: f64 = 20_000;

/** The time that a front takes, which eliminates `pivots` unknowns and leaves `passed` to its parent. */
export function frontCost(pivots: f64, passed: f64): f64 {
  const order = pivots + passed;
  const elimination = (2.0 / 3) * (order * order * order - passed * passed * passed);
  const factors = FACTOR_ENTRY_COST * pivots * (order + passed);
  return elimination + factors + CLEARING_COST * order * order + EXTEND_ADD_COST * passed * passed + FRONT_COST;
}

export function postorder(tree: ElementTree): Ints {
  const order = ints(tree.nodes);
  const pending = ints(tree.nodes + 1).fill(tree.nodes - 1, 1);
  for (let i = tree.nodes - 1, waiting = 1; i >= 0; i--) {
    const node = pending[--waiting];
    order[i] = node;
    if (node < tree.leaves) continue;
    pending[waiting++] = tree.left[node];
    pending[waiting++] = tree.right[node];
  }
  return order;
}

export function findBoundaries(graph: ElementGraph, tree: ElementTree): void {
  const order = postorder(tree);
  const variables = graph.variables;
  const count = graph.unknowns.count;
  // A subtree is a range of the postorder, so it has all of a supervariable's elements if it has the first and last.
  const first = ints(count).fill(-1, count);
  const last = ints(count);
  for (let i = 0; i < tree.nodes; i++) {
    if (order[i] >= tree.leaves) continue;
    for (let k = variables.start[order[i]]; k < variables.start[order[i] + 1]; k++) {
      if (first[variables.items[k]] < 0) first[variables.items[k]] = i;
      last[variables.items[k]] = i;
    }
  }

  const earliest = ints(tree.nodes);
  const seen = ints(count).fill(-1, count);
  const shared = noLists(0, 32 * tree.nodes);
  tree.shared = shared;
  tree.from = ints(tree.nodes);
  tree.to = ints(tree.nodes);
  for (let i = 0; i < tree.nodes; i++) {
    const node = order[i];
    const leaf = node < tree.leaves;
    earliest[node] = leaf ? i : earliest[tree.left[node]];
    tree.from[node] = shared.length;
    for (let part = leaf ? 1 : 0; part < 2; part++) {
      const child = part ? tree.right[node] : tree.left[node];
      const candidates = leaf ? variables.items : shared.items;
      const end = leaf ? variables.start[node + 1] : tree.to[child];
      for (let k = leaf ? variables.start[node] : tree.from[child]; k < end; k++) {
        const variable = candidates[k];
        if (seen[variable] != i && (first[variable] < earliest[node] || last[variable] > i)) shared.push(variable);
        seen[variable] = i;
      }
    }
    tree.to[node] = shared.length;
  }
}

/** A rotation must save this share of the two fronts' cost, which also ends the search. */
const WORTHWHILE: f64 = 0.002;
/** Bit 3 of a supervariable's membership: it is on the boundary of the three subtrees together. */
const OUTSIDE = 8;

@unmanaged
class Rotator {
  tree: ElementTree;
  weight: Ints;
  membership: Ints;
  totals: Ints;

  mark(node: i32, bit: i32): void {
    const items = this.tree.shared.items;
    const membership = this.membership;
    for (let k = this.tree.from[node], end = this.tree.to[node]; k < end; k++) membership[items[k]] |= bit;
  }

  /** Clears the marks too. */
  tally(node: i32): void {
    const items = this.tree.shared.items;
    const membership = this.membership;
    const totals = this.totals;
    for (let k = this.tree.from[node], end = this.tree.to[node]; k < end; k++) {
      totals[membership[items[k]]] += this.weight[items[k]];
      membership[items[k]] = 0;
    }
  }

  /** Adds the marked supervariables of a node's boundary to the list in hand, and clears their marks. */
  takeMarked(node: i32): void {
    const shared = this.tree.shared;
    for (let k = this.tree.from[node]; k < this.tree.to[node]; k++) {
      const variable = shared.items[k];
      if (this.membership[variable]) shared.push(variable);
      this.membership[variable] = 0;
    }
  }

  /** The cost of the two joins if the subtree with this bit comes in last. */
  costWithLast(bit: i32): f64 {
    let innerPivots = 0,
      innerPassed = 0,
      outerPivots = 0,
      outerPassed = 0;
    for (let mask = 1; mask < 16; mask++) {
      const total = this.totals[mask];
      if (mask & OUTSIDE) outerPassed += total;
      else if (mask & bit) outerPivots += total;
      else innerPivots += total;
      if (mask & 7 & ~bit && mask & (bit | OUTSIDE)) innerPassed += total;
    }
    return frontCost(innerPivots, innerPassed) + frontCost(outerPivots, outerPassed);
  }

  /** Tries exchanging `outer`, a child of `node`, for either child of its sibling `inner`. */
  tryRotation(node: i32, outer: i32, inner: i32): bool {
    const tree = this.tree;
    if (inner < tree.leaves) return false;
    const a = tree.left[inner];
    const b = tree.right[inner];
    this.mark(outer, 1);
    this.mark(a, 2);
    this.mark(b, 4);
    this.mark(node, OUTSIDE);
    this.totals.fill(0, 16);
    this.tally(outer);
    this.tally(a);
    this.tally(b);
    const withA = this.costWithLast(2);
    const withB = this.costWithLast(4);
    if (min(withA, withB) > (1 - WORTHWHILE) * this.costWithLast(1)) return false;

    const raised = withA < withB ? a : b;
    const kept = withA < withB ? b : a;
    tree.left[inner] = outer;
    tree.right[inner] = kept;
    tree.left[node] = inner;
    tree.right[node] = raised;
    this.mark(raised, 1);
    this.mark(node, 1);
    tree.from[inner] = tree.shared.length;
    this.takeMarked(outer);
    this.takeMarked(kept);
    tree.to[inner] = tree.shared.length;
    this.tally(raised);
    this.tally(node);
    return true;
  }
}

/**
 * Dissection chooses each cut without regard to the boundary that the parts inherit. So wherever three subtrees
 * meet, join first the two that make it cheapest. Along a thin domain this turns the top of the tree into a
 * sweep from each end, whose fronts carry one cross-section instead of two.
 */
export function rotate(graph: ElementGraph, tree: ElementTree): void {
  const rotator = make<Rotator>();
  rotator.tree = tree;
  rotator.weight = graph.weight;
  rotator.membership = ints(graph.unknowns.count);
  rotator.totals = ints(16);

  const order = postorder(tree);
  const pending = noLists(0, tree.nodes);
  for (let i = tree.nodes - 1; i >= 0; i--) if (order[i] >= tree.leaves) pending.push(order[i]);
  while (pending.length > 0) {
    const node = pending.items[pending.length - 1];
    const a = tree.left[node];
    const b = tree.right[node];
    if (rotator.tryRotation(node, a, b) || rotator.tryRotation(node, b, a)) pending.push(tree.left[node]);
    else pending.length--;
  }
}
