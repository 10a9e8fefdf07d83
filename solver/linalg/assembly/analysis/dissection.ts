// Nested dissection of the element graph. Halving a set of elements leaves the unknowns they share as the separator.
//
// There are no coordinates, so graph distances stand in for them. On a patch of quadrilaterals the distance across
// sides is the taxicab distance, and the difference of the distances from two adjacent corners is constant along
// mesh lines. So take a few landmarks that are far apart, and try every level of every such difference.
import { Ints, ints, make } from '../memory';
import { ElementGraph } from './elements';
import { Lists, counting, noLists, transpose } from './lists';
import { ElementTree } from './tree';

/** A supervariable in more elements than this does not make them neighbours. */
const CROWD = 24;
const SMALLEST_SHARE: f64 = 0.15;
/** Parts of so many elements get fewer trial cuts, and more. */
const SMALL = 40;
const LARGE = 200;
const MOST_LANDMARKS = 6;
/** Steps of distance that a landmark gains for each neighbour that it lacks. */
const CORNER_BONUS = 20;

/** Elements that share a side: more than half as much as one of them shares with any element. */
function sideNeighbours(graph: ElementGraph): Lists {
  const variables = graph.core;
  const elements = transpose(variables, graph.unknowns.count);
  const count = variables.count;
  const shared = ints(count);
  const strongest = ints(count);
  const touching = noLists(count, 10 * count);
  const strengths = noLists(0, 10 * count);
  for (let element = 0; element < count; element++) {
    for (let k = variables.start[element]; k < variables.start[element + 1]; k++) {
      const variable = variables.items[k];
      if (elements.sizeOf(variable) > CROWD) continue;
      for (let e = elements.start[variable]; e < elements.start[variable + 1]; e++) {
        const other = elements.items[e];
        if (other == element) continue;
        if (shared[other] == 0) touching.push(other);
        shared[other] += graph.weight[variable];
      }
    }
    for (let k = touching.start[element]; k < touching.length; k++) {
      const other = touching.items[k];
      strengths.push(shared[other]);
      strongest[element] = max(strongest[element], shared[other]);
      shared[other] = 0;
    }
    touching.endList();
  }

  const neighbours = noLists(count, touching.length);
  for (let element = 0; element < count; element++) {
    for (let k = touching.start[element]; k < touching.start[element + 1]; k++) {
      const other = touching.items[k];
      if (2 * strengths.items[k] > min(strongest[element], strongest[other])) neighbours.push(other);
    }
    neighbours.endList();
  }
  return neighbours;
}

@unmanaged
class Dissector {
  tree: ElementTree;
  joins: i32;
  graph: ElementGraph;
  neighbours: Lists;
  /** The elements, such that every part is a range, and the place of each. */
  order: Ints;
  place: Ints;

  // The part in hand, its elements numbered from zero.
  size: i32;
  links: Lists;
  /** The supervariables that a cut could add to the separator: the elements of each, and its weight. */
  pins: Lists;
  pinWeight: Ints;

  distances: Ints;
  queue: Ints;
  level: Ints;
  population: Ints;
  cutChange: Ints;
  side: Ints;
  bestScore: f64;

  @inline distancesFrom(landmark: i32): Ints {
    return changetype<Ints>(this.distances.at(landmark * this.size));
  }

  dissect(from: i32, to: i32): i32 {
    if (to - from == 1) return this.order[from];
    const middle = to - from == 2 ? from + 1 : this.bisect(from, to);
    const left = this.dissect(from, middle);
    const right = this.dissect(middle, to);
    const node = this.tree.leaves + this.joins++;
    this.tree.left[node] = left;
    this.tree.right[node] = right;
    return node;
  }

  bisect(from: i32, to: i32): i32 {
    this.extract(from, to);
    const size = this.size;
    const level = this.level;
    const queue = this.queue;
    const order = this.order;
    const landmarks = size > LARGE ? MOST_LANDMARKS : size > SMALL ? 4 : 3;
    this.measure(0, this.distancesFrom(0));
    // Should no level be balanced, as in a star, halve the order of the search.
    for (let i = 0; i < size; i++) this.side[queue[i]] = 2 * i < size ? 0 : 1;
    for (let a = 0; a < landmarks; a++) this.measure(a ? this.farthest(a) : queue[size - 1], this.distancesFrom(a));

    this.bestScore = Infinity;
    for (let a = 0; a < landmarks; a++) {
      const first = this.distancesFrom(a);
      if (size > SMALL) this.tryLevels(first);
      for (let b = 0; b < a; b++) {
        const second = this.distancesFrom(b);
        for (let i = 0; i < size; i++) level[i] = first[i] - second[i];
        this.tryLevels(level);
      }
    }

    let middle = from;
    let moved = 0;
    for (let i = 0; i < size; i++) {
      if (this.side[i]) queue[moved++] = order[from + i];
      else order[middle++] = order[from + i];
    }
    for (let i = 0; i < moved; i++) order[middle + i] = queue[i];
    for (let i = from; i < to; i++) this.place[order[i]] = i;
    return middle;
  }

  extract(from: i32, to: i32): void {
    const place = this.place;
    const neighbours = this.neighbours;
    const links = this.links;
    const pins = this.pins;
    const variables = this.graph.variables;
    const elements = this.graph.elements;
    links.count = links.length = pins.count = pins.length = 0;
    for (let i = from; i < to; i++) {
      const element = this.order[i];
      for (let k = neighbours.start[element]; k < neighbours.start[element + 1]; k++) {
        const other = place[neighbours.items[k]];
        if (other >= from && other < to) links.push(other - from);
      }
      links.endList();

      for (let k = variables.start[element]; k < variables.start[element + 1]; k++) {
        const variable = variables.items[k];
        const end = elements.start[variable + 1];
        let e = elements.start[variable];
        if (elements.items[e] != element || end - e == 1) continue;
        for (; e < end; e++) {
          const other = place[elements.items[e]];
          if (other < from || other >= to) break;
          pins.push(other - from);
        }
        // One that reaches outside the part is in an earlier separator already.
        if (e < end) {
          pins.length = pins.start[pins.count];
        } else {
          this.pinWeight[pins.count] = this.graph.weight[variable];
          pins.endList();
        }
      }
    }
    this.size = to - from;
  }

  /** Breadth-first distances. Pieces that are not connected follow one another. */
  measure(source: i32, distance: Ints): void {
    const size = this.size;
    const queue = this.queue;
    const start = this.links.start;
    const items = this.links.items;
    distance.fill(-1, size);
    distance[source] = 0;
    queue[0] = source;
    for (let head = 0, tail = 1, unreached = 0; tail < size; head++) {
      if (head == tail) {
        while (distance[unreached] >= 0) unreached++;
        distance[unreached] = distance[queue[tail - 1]] + 1;
        queue[tail++] = unreached;
      }
      const element = queue[head];
      for (let k = start[element], end = start[element + 1]; k < end; k++) {
        if (distance[items[k]] >= 0) continue;
        distance[items[k]] = distance[element] + 1;
        queue[tail++] = items[k];
      }
    }
  }

  /** The next landmark. Between two opposite corners every element has the same sum, so few neighbours count too. */
  farthest(landmarks: i32): i32 {
    let best = 0;
    let bestScore = i32.MIN_VALUE;
    for (let i = 0; i < this.size; i++) {
      let nearest = this.size;
      let score = -CORNER_BONUS * this.links.sizeOf(i);
      for (let a = 0; a < landmarks; a++) {
        nearest = min(nearest, this.distancesFrom(a)[i]);
        score += this.distancesFrom(a)[i];
      }
      if (nearest == 0 || score <= bestScore) continue;
      best = i;
      bestScore = score;
    }
    return best;
  }

  /** Weighs the cut above every value of `level`, and keeps the best so far in `side`. */
  tryLevels(level: Ints): void {
    const size = this.size;
    const start = this.pins.start;
    const items = this.pins.items;
    let lowest = level[0];
    let highest = lowest;
    for (let i = 1; i < size; i++) {
      lowest = min(lowest, level[i]);
      highest = max(highest, level[i]);
    }
    const population = this.population.fill(0, highest - lowest + 1);
    const cutChange = this.cutChange.fill(0, highest - lowest + 1);
    for (let i = 0; i < size; i++) population[level[i] - lowest] += 1;
    for (let list = 0, count = this.pins.count; list < count; list++) {
      let low = level[items[start[list]]];
      let high = low;
      for (let k = start[list] + 1, end = start[list + 1]; k < end; k++) {
        const own = level[items[k]];
        low = min(low, own);
        high = max(high, own);
      }
      const weight = this.pinWeight[list];
      cutChange[low - lowest] += weight;
      cutChange[high - lowest] -= weight;
    }

    let chosen = -1;
    for (let l = 0, below = 0, cut = 0; l < highest - lowest; l++) {
      below += population[l];
      cut += cutChange[l];
      if (<f64>min(below, size - below) < SMALLEST_SHARE * size) continue;
      const score = <f64>(cut + 1) / sqrt(<f64>below * (size - below));
      if (score >= this.bestScore) continue;
      this.bestScore = score;
      chosen = l;
    }
    if (chosen >= 0) for (let i = 0; i < size; i++) this.side[i] = level[i] - lowest > chosen ? 1 : 0;
  }
}

export function dissect(graph: ElementGraph): ElementTree {
  const count = graph.variables.count;
  const tree = make<ElementTree>();
  tree.leaves = count;
  tree.nodes = max(0, 2 * count - 1);
  tree.left = ints(tree.nodes);
  tree.right = ints(tree.nodes);

  const dissector = make<Dissector>();
  dissector.tree = tree;
  dissector.graph = graph;
  dissector.neighbours = sideNeighbours(graph);
  dissector.order = counting(count);
  dissector.place = counting(count);
  dissector.links = noLists(count, dissector.neighbours.length);
  dissector.pins = noLists(graph.unknowns.count, graph.elements.length);
  dissector.pinWeight = ints(graph.unknowns.count);
  dissector.distances = ints(MOST_LANDMARKS * count);
  dissector.queue = ints(count);
  dissector.level = ints(count);
  dissector.population = ints(2 * count + 2);
  dissector.cutChange = ints(2 * count + 2);
  dissector.side = ints(count);
  if (count > 0) dissector.dissect(0, count);
  return tree;
}
