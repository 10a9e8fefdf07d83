// Nested dissection of the element graph. Halving a set of elements leaves the unknowns they share as the separator.
//
// There are no coordinates, so graph distances stand in for them. On a patch of quadrilaterals the distance across
// sides is the taxicab distance, and the difference of the distances from two adjacent corners is constant along
// mesh lines. So take a few landmarks that are far apart, and try every level of every such difference.
import type { ElementGraph } from './elements.ts';
import { ListBuilder, listCount, transpose, type Lists } from './lists.ts';
import type { ElementTree } from './tree.ts';

/** A supervariable in more elements than this does not make them neighbours. */
const CROWD = 24;
const SMALLEST_SHARE = 0.15;
/** Parts of so many elements get fewer trial cuts, and more. */
const SMALL = 40;
const LARGE = 200;
const MOST_LANDMARKS = 6;
/** Steps of distance that a landmark gains for each neighbour that it lacks. */
const CORNER_BONUS = 20;

/** Elements that share a side: more than half as much as one of them shares with any element. */
function sideNeighbours({ core: variables, weight }: ElementGraph): Lists {
  const elements = transpose(variables, weight.length);
  const count = listCount(variables);
  const shared = new Int32Array(count);
  const strongest = new Int32Array(count);
  const touching = new ListBuilder(8 * count);
  const strengths = new ListBuilder(8 * count);
  const found = new Int32Array(count);
  for (let element = 0; element < count; element++) {
    let foundCount = 0;
    for (let k = variables.start[element]; k < variables.start[element + 1]; k++) {
      const variable = variables.items[k];
      if (elements.start[variable + 1] - elements.start[variable] > CROWD) continue;
      for (let e = elements.start[variable]; e < elements.start[variable + 1]; e++) {
        const other = elements.items[e];
        if (other === element) continue;
        if (shared[other] === 0) found[foundCount++] = other;
        shared[other] += weight[variable];
      }
    }
    for (let f = 0; f < foundCount; f++) {
      touching.push(found[f]);
      strengths.push(shared[found[f]]);
      strongest[element] = Math.max(strongest[element], shared[found[f]]);
      shared[found[f]] = 0;
    }
    touching.endList();
  }

  const { start, items } = touching.build();
  const strength = strengths.build().items;
  const neighbours = new ListBuilder(4 * count);
  for (let element = 0; element < count; element++) {
    for (let k = start[element]; k < start[element + 1]; k++) {
      if (2 * strength[k] > Math.min(strongest[element], strongest[items[k]])) neighbours.push(items[k]);
    }
    neighbours.endList();
  }
  return neighbours.build();
}

class Dissector {
  readonly tree: ElementTree;
  private joins = 0;
  private readonly graph: ElementGraph;
  private readonly neighbours: Lists;
  /** The elements, such that every part is a range, and the place of each. */
  private readonly order: Int32Array;
  private readonly place: Int32Array;

  // The part in hand, its elements numbered from zero.
  private size = 0;
  private readonly links: Lists;
  /** The supervariables that a cut could add to the separator: the elements of each, and its weight. */
  private readonly pins: Lists;
  private readonly pinWeight: Int32Array;
  private pinLists = 0;

  private readonly distances: Int32Array[];
  private readonly queue: Int32Array;
  private readonly level: Int32Array;
  private readonly population: Int32Array;
  private readonly cutChange: Int32Array;
  private readonly side: Uint8Array;
  private bestScore = Infinity;

  constructor(graph: ElementGraph) {
    const count = listCount(graph.variables);
    const joins = Math.max(0, count - 1);
    this.tree = { leaves: count, left: new Int32Array(joins), right: new Int32Array(joins), root: -1 };
    this.graph = graph;
    this.neighbours = sideNeighbours(graph);
    this.order = new Int32Array(count).map((_, i) => i);
    this.place = this.order.slice();
    this.links = { start: new Int32Array(count + 1), items: new Int32Array(this.neighbours.items.length) };
    this.pins = { start: new Int32Array(graph.weight.length + 1), items: new Int32Array(graph.elements.items.length) };
    this.pinWeight = new Int32Array(graph.weight.length);
    this.distances = Array.from({ length: MOST_LANDMARKS }, () => new Int32Array(count));
    this.queue = new Int32Array(count);
    this.level = new Int32Array(count);
    this.population = new Int32Array(2 * count + 2);
    this.cutChange = new Int32Array(2 * count + 2);
    this.side = new Uint8Array(count);
  }

  dissect(from: number, to: number): number {
    if (to - from === 1) return this.order[from];
    const middle = to - from === 2 ? from + 1 : this.bisect(from, to);
    const left = this.dissect(from, middle);
    const right = this.dissect(middle, to);
    this.tree.left[this.joins] = left;
    this.tree.right[this.joins] = right;
    return this.tree.leaves + this.joins++;
  }

  private bisect(from: number, to: number): number {
    this.extract(from, to);
    const { size, distances, level, side, queue, order, place } = this;
    const landmarks = size > LARGE ? MOST_LANDMARKS : size > SMALL ? 4 : 3;
    this.measure(0, distances[0]);
    // Should no level be balanced, as in a star, halve the order of the search.
    for (let i = 0; i < size; i++) side[queue[i]] = 2 * i < size ? 0 : 1;
    let landmark = queue[size - 1];
    for (let a = 0; a < landmarks; a++) {
      this.measure(landmark, distances[a]);
      landmark = this.farthest(a + 1);
    }

    this.bestScore = Infinity;
    for (let a = 0; a < landmarks; a++) {
      const first = distances[a];
      if (size > SMALL) {
        level.set(first.subarray(0, size));
        this.tryLevels();
      }
      for (let b = 0; b < a; b++) {
        const second = distances[b];
        for (let i = 0; i < size; i++) level[i] = first[i] - second[i];
        this.tryLevels();
      }
    }

    let middle = from;
    let moved = 0;
    for (let i = 0; i < size; i++) {
      if (side[i]) queue[moved++] = order[from + i];
      else order[middle++] = order[from + i];
    }
    for (let i = 0; i < moved; i++) order[middle + i] = queue[i];
    for (let i = from; i < to; i++) place[order[i]] = i;
    return middle;
  }

  private extract(from: number, to: number): void {
    const { order, place, neighbours, links, pins, pinWeight } = this;
    const { variables, elements, weight } = this.graph;
    let linkCount = 0;
    let pinCount = 0;
    let lists = 0;
    for (let i = from; i < to; i++) {
      const element = order[i];
      for (let k = neighbours.start[element]; k < neighbours.start[element + 1]; k++) {
        const other = place[neighbours.items[k]];
        if (other >= from && other < to) links.items[linkCount++] = other - from;
      }
      links.start[i - from + 1] = linkCount;

      for (let k = variables.start[element]; k < variables.start[element + 1]; k++) {
        const variable = variables.items[k];
        const end = elements.start[variable + 1];
        let e = elements.start[variable];
        if (elements.items[e] !== element || end - e === 1) continue;
        for (; e < end; e++) {
          const other = place[elements.items[e]];
          if (other < from || other >= to) break;
          pins.items[pinCount++] = other - from;
        }
        // One that reaches outside the part is in an earlier separator already.
        if (e < end) {
          pinCount = pins.start[lists];
        } else {
          pinWeight[lists] = weight[variable];
          pins.start[++lists] = pinCount;
        }
      }
    }
    this.size = to - from;
    this.pinLists = lists;
  }

  /** Breadth-first distances. Pieces that are not connected follow one another. */
  private measure(source: number, distance: Int32Array): void {
    const { size, queue } = this;
    const { start, items } = this.links;
    for (let i = 0; i < size; i++) distance[i] = -1;
    distance[source] = 0;
    queue[0] = source;
    for (let head = 0, tail = 1, unreached = 0; tail < size; head++) {
      if (head === tail) {
        while (distance[unreached] >= 0) unreached++;
        distance[unreached] = distance[queue[tail - 1]] + 1;
        queue[tail++] = unreached;
      }
      const element = queue[head];
      for (let k = start[element]; k < start[element + 1]; k++) {
        if (distance[items[k]] >= 0) continue;
        distance[items[k]] = distance[element] + 1;
        queue[tail++] = items[k];
      }
    }
  }

  /** The next landmark. Between two opposite corners every element has the same sum, so few neighbours count too. */
  private farthest(landmarks: number): number {
    let best = 0;
    let bestScore = -Infinity;
    const { start } = this.links;
    for (let i = 0; i < this.size; i++) {
      let nearest = this.size;
      let sum = 0;
      for (let a = 0; a < landmarks; a++) {
        const distance = this.distances[a][i];
        nearest = Math.min(nearest, distance);
        sum += distance;
      }
      const score = nearest > 0 ? sum - CORNER_BONUS * (start[i + 1] - start[i]) : -Infinity;
      if (score > bestScore) [best, bestScore] = [i, score];
    }
    return best;
  }

  /** Weighs the cut above every value of `level`, and keeps the best so far in `side`. */
  private tryLevels(): void {
    const { size, level, population, cutChange, pinWeight, side } = this;
    const { start, items } = this.pins;
    let lowest = level[0];
    let highest = lowest;
    for (let i = 1; i < size; i++) {
      lowest = Math.min(lowest, level[i]);
      highest = Math.max(highest, level[i]);
    }
    for (let l = 0; l <= highest - lowest; l++) population[l] = cutChange[l] = 0;
    for (let i = 0; i < size; i++) population[level[i] - lowest]++;
    for (let list = 0; list < this.pinLists; list++) {
      let low = level[items[start[list]]];
      let high = low;
      for (let k = start[list] + 1; k < start[list + 1]; k++) {
        low = Math.min(low, level[items[k]]);
        high = Math.max(high, level[items[k]]);
      }
      cutChange[low - lowest] += pinWeight[list];
      cutChange[high - lowest] -= pinWeight[list];
    }

    let chosen = -1;
    for (let l = 0, below = 0, cut = 0; l < highest - lowest; l++) {
      below += population[l];
      cut += cutChange[l];
      if (Math.min(below, size - below) < SMALLEST_SHARE * size) continue;
      const score = (cut + 1) / Math.sqrt(below * (size - below));
      if (score >= this.bestScore) continue;
      this.bestScore = score;
      chosen = l;
    }
    if (chosen >= 0) for (let i = 0; i < size; i++) side[i] = level[i] - lowest > chosen ? 1 : 0;
  }
}

export function dissect(graph: ElementGraph): ElementTree {
  const dissector = new Dissector(graph);
  const { tree } = dissector;
  if (tree.leaves > 0) tree.root = dissector.dissect(0, tree.leaves);
  return tree;
}
