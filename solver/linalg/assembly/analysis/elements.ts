// Recovers the element graph from the blocks: which blocks belong together, and which unknowns go together.
import { Matrix } from '../matrix';
import { Ints, copyOf, ints, make } from '../memory';
import { Lists, groupBy, noLists, transpose } from './lists';

/** A supervariable is a set of unknowns that lie in the same elements. Border unknowns are in none. */
@unmanaged
export class ElementGraph {
  /** The element of each block. */
  host: Ints;
  /** The supervariables of each element. */
  variables: Lists;
  /** Those of the block that founded it, without what the smaller blocks that joined it reach out to. */
  core: Lists;
  /** The elements of each supervariable. */
  elements: Lists;
  /** The unknowns of each supervariable. */
  unknowns: Lists;
  /** How many those are. */
  weight: Ints;
}

/** A block joins an element that already has this share of its unknowns. Neighbouring cells share less. */
const HOST_SHARE: f64 = 2.0 / 3;
/** So does a block that is this many times smaller than an element at its row, wherever else it reaches. */
const DWARFS = 3;

/** An unknown in more blocks than this is a hub: a global unknown or an apex, which says nothing of nearness. */
const HUB_BLOCKS = 40;

/** The distinct rows, then columns, then leaders of each block. */
function blockUnknowns(matrix: Matrix, inBorder: Ints): Lists {
  let most = 0;
  for (let g = 0; g < matrix.groupCount; g++)
    most += matrix.group(g).count * (matrix.group(g).height + matrix.group(g).width);
  const cliques = noLists(matrix.blockCount, most);
  const seen = ints(matrix.size).fill(-1, matrix.size);
  for (let g = 0; g < matrix.groupCount; g++) {
    const group = matrix.group(g);
    for (let b = 0; b < group.count; b++) {
      for (let k = 0; k < group.height + group.width; k++) {
        const unknown =
          k < group.height ? group.rows[b * group.height + k] : group.columns[b * group.width + k - group.height];
        if (unknown < 0 || seen[unknown] == cliques.count || inBorder[unknown]) continue;
        seen[unknown] = cliques.count;
        cliques.push(unknown);
      }
      for (let k = cliques.start[cliques.count], end = cliques.length; k < end; k++) {
        const leader = matrix.leaders[cliques.items[k]];
        if (leader < 0 || seen[leader] == cliques.count) continue;
        seen[leader] = cliques.count;
        cliques.push(leader);
      }
      cliques.endList();
    }
  }
  return cliques;
}

function largestFirst(cliques: Lists): Ints {
  const shortfall = ints(cliques.count);
  let longest = 0;
  for (let b = 0; b < cliques.count; b++) longest = max(longest, cliques.sizeOf(b));
  for (let b = 0; b < cliques.count; b++) shortfall[b] = longest - cliques.sizeOf(b);
  return groupBy(shortfall, cliques.count, longest + 1).items;
}

/** Largest first, each block founds an element or joins the founder that overlaps it most. Returns their number. */
function chooseHosts(cliques: Lists, size: i32, host: Ints, founders: Ints): i32 {
  const blocksOf = transpose(cliques, size);
  const bySize = largestFirst(cliques);
  // The elements founded on each unknown so far, in the room that its blocks take.
  const founded = blocksOf.items;
  const foundedEnd = copyOf(blocksOf.start, size);
  const overlap = ints(cliques.count);
  const overlapWith = ints(cliques.count).fill(-1, cliques.count);
  let count = 0;
  for (let i = 0; i < cliques.count; i++) {
    const block = bySize[i];
    const from = cliques.start[block];
    const to = cliques.start[block + 1];
    let ordinary = 0;
    let best = -1;
    for (let k = from; k < to; k++) {
      const unknown = cliques.items[k];
      if (blocksOf.sizeOf(unknown) > HUB_BLOCKS) continue;
      ordinary++;
      for (let f = blocksOf.start[unknown]; f < foundedEnd[unknown]; f++) {
        const element = founded[f];
        overlap[element] = overlapWith[element] == block ? overlap[element] + 1 : 1;
        overlapWith[element] = block;
        if (best < 0 || overlap[element] > overlap[best]) best = element;
      }
    }
    if (best >= 0 && <f64>overlap[best] < HOST_SHARE * ordinary) {
      // Then a much larger founder that has the block's first row. Rows say where an equation lives.
      const row = cliques.items[from];
      best = -1;
      for (let f = blocksOf.start[row]; f < foundedEnd[row] && blocksOf.sizeOf(row) <= HUB_BLOCKS; f++) {
        const element = founded[f];
        if (cliques.sizeOf(founders[element]) >= DWARFS * (to - from) && (best < 0 || overlap[element] > overlap[best]))
          best = element;
      }
    }
    host[block] = best >= 0 ? best : count;
    if (best >= 0) continue;
    for (let k = from; k < to; k++) {
      founded[foundedEnd[cliques.items[k]]] = count;
      foundedEnd[cliques.items[k]] += 1;
    }
    founders[count++] = block;
  }
  return count;
}

/** Partition refinement: each element splits every set of unknowns into those it has and those it has not. */
function findSupervariables(cliques: Lists, blocks: Lists, inBorder: Ints, size: i32, variableOf: Ints): i32 {
  const splitInto = ints(cliques.length + 1);
  let sets = 1;
  for (let element = 0; element < blocks.count; element++) {
    const firstNew = sets;
    for (let b = blocks.start[element]; b < blocks.start[element + 1]; b++) {
      const block = blocks.items[b];
      for (let k = cliques.start[block]; k < cliques.start[block + 1]; k++) {
        const set = variableOf[cliques.items[k]];
        if (set >= firstNew) continue;
        if (splitInto[set] < firstNew) splitInto[set] = sets++;
        variableOf[cliques.items[k]] = splitInto[set];
      }
    }
  }

  const renumbered = splitInto.fill(-1, sets);
  let count = 0;
  for (let unknown = 0; unknown < size; unknown++) {
    const set = variableOf[unknown];
    if (!inBorder[unknown] && (set == 0 || renumbered[set] < 0)) renumbered[set] = count++;
    variableOf[unknown] = inBorder[unknown] ? -1 : renumbered[set];
  }
  return count;
}

export function elementGraph(matrix: Matrix, inBorder: Ints): ElementGraph {
  const graph = make<ElementGraph>();
  const cliques = blockUnknowns(matrix, inBorder);
  const founders = ints(cliques.count);
  graph.host = ints(cliques.count);
  const count = chooseHosts(cliques, matrix.size, graph.host, founders);
  const blocks = groupBy(graph.host, cliques.count, count);

  const variableOf = ints(matrix.size);
  const variableCount = findSupervariables(cliques, blocks, inBorder, matrix.size, variableOf);
  graph.unknowns = groupBy(variableOf, matrix.size, variableCount);
  graph.weight = ints(variableCount);
  for (let v = 0; v < variableCount; v++) graph.weight[v] = graph.unknowns.sizeOf(v);

  const seen = ints(variableCount).fill(-1, variableCount);
  const variables = noLists(count + variableCount, 10 * count);
  const core = noLists(count + variableCount, 10 * count);
  for (let element = 0; element < count; element++) {
    // The founder comes first.
    for (let b = blocks.start[element] - 1; b < blocks.start[element + 1]; b++) {
      const founding = b < blocks.start[element];
      const block = founding ? founders[element] : blocks.items[b];
      for (let k = cliques.start[block]; k < cliques.start[block + 1]; k++) {
        const variable = variableOf[cliques.items[k]];
        if (seen[variable] == element) continue;
        seen[variable] = element;
        variables.push(variable);
        if (founding) core.push(variable);
      }
    }
    variables.endList();
    core.endList();
  }
  // An unknown in no block still needs a front, so it gets an element without blocks.
  for (let variable = 0; variable < variableCount; variable++) {
    if (seen[variable] >= 0) continue;
    variables.push(variable);
    variables.endList();
    core.endList();
  }
  graph.variables = variables;
  graph.core = core;
  graph.elements = transpose(variables, variableCount);
  return graph;
}
