// Cuts the tree of fronts into segments for threads to take, as assembly/solver.ts describes.
import type { AssemblyTree } from './analysis.ts';

export interface Schedule {
  /** For the last front of a segment, its first. */
  firsts: Int32Array;
  /**
   * The segments with none below them. A few large branches advance side by side, so that they end together, and
   * each in the order of its fronts, so that few finished ones wait in memory.
   */
  ascent: number[];
  /** All the segments, those with the longest way to a leaf first. */
  descent: number[];
  cost: number;
}

/** A subtree is one segment if it has at most this share of the work. */
const SHARE = 1 / 48;
/** And one branch, if it has at most this many times a thread's share. */
const BRANCH = 1.25;

export function schedule({ parents, costs }: AssemblyTree, threads: number): Schedule {
  const count = parents.length;
  const [subtree, down, up] = [costs.slice(), new Float64Array(count), new Float64Array(count)];
  const firsts = parents.map((_, front) => front);
  for (let front = 0; front + 1 < count; front++) {
    subtree[parents[front]] += subtree[front];
    firsts[parents[front]] = Math.min(firsts[parents[front]], firsts[front]);
  }
  const cost = subtree[count - 1];
  const alone = (front: number): boolean => subtree[front] > SHARE * cost && firsts[front] < front;
  const segments = [...parents.keys()].filter((front) => parents[front] < 0 || alone(parents[front]));
  const ascent = segments.filter((front) => !alone(front));
  const own = (front: number): number => (alone(front) ? costs[front] : subtree[front]);
  // The work that has to follow the start of each segment: within its branch, and above that.
  let following = 0;
  for (const front of segments.toReversed()) {
    const parent = parents[front];
    if (parent >= 0 && subtree[parent] > (BRANCH * cost) / threads) following = up[parent];
    up[front] = following += own(front);
  }
  for (const front of segments) {
    down[front] += own(front);
    if (parents[front] >= 0) down[parents[front]] = Math.max(down[parents[front]], down[front]);
  }
  return {
    firsts: firsts.map((first, front) => (alone(front) ? front : first)),
    ascent: ascent.sort((a, b) => up[b] - up[a]),
    descent: segments.sort((a, b) => down[b] - down[a]),
    cost,
  };
}
