import { expect, test } from 'vitest';
import { analyse as analyseResident } from '../../solver/linalg/analysis.ts';
import { SparseLu } from '../../solver/linalg/lu.ts';
import { ResidentMatrix } from '../../solver/linalg/resident.ts';
import { Workspace } from '../../solver/linalg/workspace.ts';
import { flowMatrix, generator, gridCells, group, randomMatrix } from './systems.ts';

const listAt = ({ start, items }, k) => items.subarray(start[k], start[k + 1]);

function analyse(matrix) {
  const workspace = new Workspace();
  return analyseResident(new ResidentMatrix(matrix, workspace), workspace);
}

/** One unknown at each node, with the cells in random order so that their numbering gives nothing away. */
function grid(across, up) {
  const random = generator(across);
  const cells = gridCells(across, up)
    .map((nodes) => ({ nodes, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ nodes }) => nodes);
  return { size: (2 * across + 1) * (2 * up + 1), groups: [group(cells, cells, () => 1)], borders: [] };
}

function largestFront({ unknowns, pivots }) {
  return Math.max(...pivots.map((_, front) => listAt(unknowns, front).length));
}

test('every unknown is a pivot of one front, and every block lies within its front', () => {
  for (let seed = 0; seed < 10; seed++) {
    const matrix = randomMatrix(400, generator(seed));
    const tree = analyse(matrix);
    const blocks = matrix.groups.flatMap(({ count, height, width, rows, columns }) =>
      Array.from({ length: count }, (_, b) => [
        ...rows.subarray(b * height, (b + 1) * height),
        ...columns.subarray(b * width, (b + 1) * width),
      ]),
    );
    const eliminated = [];
    tree.pivots.forEach((pivots, front) => {
      const unknowns = listAt(tree.unknowns, front);
      eliminated.push(...unknowns.subarray(0, pivots));
      const strays = [...listAt(tree.blocks, front)]
        .flatMap((b) => blocks[b])
        .filter((i) => i >= 0 && !unknowns.includes(i));
      expect(strays).toEqual([]);
    });
    expect(eliminated.sort((a, b) => a - b)).toEqual(Array.from({ length: 400 }, (_, i) => i));
    expect(tree.blocks.items).toHaveLength(blocks.length);
  }
});

test('a square is cut along mesh lines', () => {
  // With straight cuts the largest front holds one line of nodes and half of another. A staircase would double it.
  expect(largestFront(analyse(grid(48, 48)))).toBeLessThan(1.6 * 97);
});

test('a long strip is swept, with two cross-sections in a front rather than three', () => {
  expect(largestFront(analyse(grid(200, 24)))).toBeLessThan(2.9 * 49);
});

test('an unknown coupled to a whole side does not spoil the dissection', () => {
  const matrix = grid(40, 40);
  const plain = analyse(matrix).factorEntries;
  const links = Array.from({ length: 81 }, (_, node) => [node, matrix.size]);
  matrix.groups.push(group(links, links, () => 1));
  matrix.size++;
  expect(analyse(matrix).factorEntries).toBeLessThan(1.05 * plain);
});

test('the zero block of mesh rows and flow columns is not stored', () => {
  const matrix = flowMatrix(16, 16, generator(1));
  matrix.groups.pop();
  const lu = new SparseLu(matrix);
  lu.factor();
  expect(lu.statistics.factorEntries).toBeLessThan(0.87 * analyse(matrix).factorEntries);
});
