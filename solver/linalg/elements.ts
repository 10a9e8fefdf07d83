// Recovers the element graph from the blocks: which blocks belong together, and which unknowns go together.
import { ListBuilder, groupBy, listCount, transpose, type Lists } from './lists.ts';
import type { BlockMatrix } from './matrix.ts';

/** A supervariable is a set of unknowns that lie in the same elements. Border unknowns are in none. */
export interface ElementGraph {
  /** The blocks of each element, numbered through all the groups. */
  blocks: Lists;
  /** The supervariables of each element. */
  variables: Lists;
  /** Those of the block that founded it, without what the smaller blocks that joined it reach out to. */
  core: Lists;
  /** The elements of each supervariable. */
  elements: Lists;
  /** The unknowns of each supervariable. */
  unknowns: Lists;
  /** How many those are. */
  weight: Int32Array;
}

/** A block joins an element that already has this share of its unknowns. Neighbouring cells share less. */
const HOST_SHARE = 2 / 3;
/** So does a block that is this many times smaller than an element at its row, wherever else it reaches. */
const DWARFS = 3;

/** An unknown in more blocks than this is a hub: a global unknown or an apex, which says nothing of nearness. */
const HUB_BLOCKS = 40;

export function elementGraph(matrix: BlockMatrix): ElementGraph {
  const inBorder = new Uint8Array(matrix.size);
  for (const { index } of matrix.borders) inBorder[index] = 1;
  const cliques = blockUnknowns(matrix, inBorder);
  const blocksOf = transpose(cliques, matrix.size);
  const { host, founders } = chooseHosts(cliques, blocksOf);
  const count = founders.length;
  const blocks = groupBy(host, count);

  const { variableOf, variableCount } = findSupervariables(cliques, blocks, inBorder);
  const unknowns = groupBy(variableOf, variableCount);
  const weight = new Int32Array(variableCount);
  for (let v = 0; v < variableCount; v++) weight[v] = unknowns.start[v + 1] - unknowns.start[v];

  const seen = new Int32Array(variableCount).fill(-1);
  const builder = new ListBuilder(10 * count);
  const core = new ListBuilder(10 * count);
  const add = (block: number, element: number): void => {
    for (let k = cliques.start[block]; k < cliques.start[block + 1]; k++) {
      const variable = variableOf[cliques.items[k]];
      if (seen[variable] === element) continue;
      seen[variable] = element;
      builder.push(variable);
      if (block === founders[element]) core.push(variable);
    }
  };
  for (let element = 0; element < count; element++) {
    add(founders[element], element);
    for (let b = blocks.start[element]; b < blocks.start[element + 1]; b++) {
      if (blocks.items[b] !== founders[element]) add(blocks.items[b], element);
    }
    builder.endList();
    core.endList();
  }
  // An unknown in no block still needs a front, so it gets an element without blocks.
  for (let variable = 0; variable < variableCount; variable++) {
    if (seen[variable] >= 0) continue;
    builder.push(variable);
    builder.endList();
    core.endList();
  }
  const variables = builder.build();
  return {
    blocks: groupBy(host, listCount(variables)),
    variables,
    core: core.build(),
    elements: transpose(variables, variableCount),
    unknowns,
    weight,
  };
}

/** The distinct rows, then columns, of each block. */
function blockUnknowns(matrix: BlockMatrix, inBorder: Uint8Array): Lists {
  const builder = new ListBuilder(matrix.groups.reduce((sum, group) => sum + group.columns.length, 0));
  const seen = new Int32Array(matrix.size).fill(-1);
  let block = 0;
  const add = (indices: Int32Array, from: number, to: number): void => {
    for (let k = from; k < to; k++) {
      const unknown = indices[k];
      if (unknown < 0 || seen[unknown] === block || inBorder[unknown]) continue;
      seen[unknown] = block;
      builder.push(unknown);
    }
  };
  for (const { count, height, width, rows, columns } of matrix.groups) {
    for (let b = 0; b < count; b++, block++) {
      add(rows, b * height, (b + 1) * height);
      add(columns, b * width, (b + 1) * width);
      builder.endList();
    }
  }
  return builder.build();
}

/** Largest first, each block founds an element or joins the founder that overlaps it most. */
function chooseHosts(cliques: Lists, blocksOf: Lists): { host: Int32Array; founders: number[] } {
  const blockCount = listCount(cliques);
  const shortfall = new Int32Array(blockCount);
  let longest = 0;
  for (let b = 0; b < blockCount; b++) longest = Math.max(longest, cliques.start[b + 1] - cliques.start[b]);
  for (let b = 0; b < blockCount; b++) shortfall[b] = longest - (cliques.start[b + 1] - cliques.start[b]);
  const bySize = groupBy(shortfall, longest + 1).items;

  // The elements founded on each unknown so far, in the room that its blocks take.
  const founded = new Int32Array(blocksOf.items.length);
  const foundedEnd = blocksOf.start.slice();
  const host = new Int32Array(blockCount);
  const overlap = new Int32Array(blockCount);
  const overlapWith = new Int32Array(blockCount).fill(-1);
  const founders: number[] = [];
  const isHub = (unknown: number): boolean => blocksOf.start[unknown + 1] - blocksOf.start[unknown] > HUB_BLOCKS;
  const length = (block: number): number => cliques.start[block + 1] - cliques.start[block];
  /** A much larger founder that has the block's first row. Rows say where an equation lives. */
  const owner = (block: number): number => {
    const row = cliques.items[cliques.start[block]];
    if (length(block) === 0 || isHub(row)) return -1;
    let best = -1;
    for (let f = blocksOf.start[row]; f < foundedEnd[row]; f++) {
      const element = founded[f];
      if (length(founders[element]) >= DWARFS * length(block) && (best < 0 || overlap[element] > overlap[best]))
        best = element;
    }
    return best;
  };
  for (let i = 0; i < blockCount; i++) {
    const block = bySize[i];
    let ordinary = 0;
    let best = -1;
    for (let k = cliques.start[block]; k < cliques.start[block + 1]; k++) {
      const unknown = cliques.items[k];
      if (isHub(unknown)) continue;
      ordinary++;
      for (let f = blocksOf.start[unknown]; f < foundedEnd[unknown]; f++) {
        const element = founded[f];
        overlap[element] = overlapWith[element] === block ? overlap[element] + 1 : 1;
        overlapWith[element] = block;
        if (best < 0 || overlap[element] > overlap[best]) best = element;
      }
    }
    if (best < 0 || overlap[best] < HOST_SHARE * ordinary) best = owner(block);
    if (best >= 0) {
      host[block] = best;
      continue;
    }
    for (let k = cliques.start[block]; k < cliques.start[block + 1]; k++)
      founded[foundedEnd[cliques.items[k]]++] = founders.length;
    host[block] = founders.push(block) - 1;
  }
  return { host, founders };
}

/** Partition refinement: each element splits every set of unknowns into those it has and those it has not. */
function findSupervariables(
  cliques: Lists,
  blocks: Lists,
  inBorder: Uint8Array,
): { variableOf: Int32Array; variableCount: number } {
  const size = inBorder.length;
  const variableOf = new Int32Array(size);
  const splitInto = new Int32Array(cliques.items.length + 1);
  let sets = 1;
  for (let element = 0; element < listCount(blocks); element++) {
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

  const renumbered = splitInto.fill(-1, 0, sets);
  let variableCount = 0;
  for (let unknown = 0; unknown < size; unknown++) {
    const set = variableOf[unknown];
    if (inBorder[unknown]) variableOf[unknown] = -1;
    else if (set === 0) variableOf[unknown] = variableCount++;
    else variableOf[unknown] = renumbered[set] >= 0 ? renumbered[set] : (renumbered[set] = variableCount++);
  }
  return { variableOf, variableCount };
}
