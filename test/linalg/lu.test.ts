import { describe, expect, test } from 'vitest';
import { NonFiniteError, SingularMatrixError, SparseLu } from '../../solver/linalg/lu.ts';
import {
  denseSolve,
  distance,
  flowMatrix,
  forEachEntry,
  fromDense,
  generator,
  group,
  laplacian,
  product,
  randomMatrix,
  randomVector,
} from './systems.ts';

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

function factored(matrix, options = {}) {
  const lu = new SparseLu(matrix, options);
  lu.factor();
  return lu;
}

/** Checks the bare factors as well, since refinement would hide a small fault in them. */
function expectToRecover(matrix, lu, random) {
  const x = randomVector(matrix.size, random);
  const rhs = product(matrix, x);
  expect(distance(lu.substitute(rhs), x)).toBeLessThan(1e-7);
  expect(distance(lu.solve(rhs), x)).toBeLessThan(1e-9);
  expect(lu.statistics.backwardError).toBeLessThan(1e-14);
}

function failure(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

describe('regular systems', () => {
  test.each([true, false])('random blocks agree with a dense solve (fused arithmetic: %s)', (fusedArithmetic) => {
    for (const seed of seeds(60)) {
      const random = generator(seed);
      const matrix = randomMatrix(1 + 4 * seed, random);
      const rhs = randomVector(matrix.size, random);
      const lu = factored(matrix, { fusedArithmetic });
      const expected = denseSolve(matrix, rhs);
      expect(distance(lu.substitute(rhs), expected), `seed ${seed}`).toBeLessThan(1e-8);
      expect(distance(lu.solve(rhs), expected), `seed ${seed}`).toBeLessThan(1e-10);
    }
  });

  test.each([true, false])(
    'single precision is refined to the same answer (fused arithmetic: %s)',
    (fusedArithmetic) => {
      const random = generator(13);
      const dense = (size) =>
        fromDense(seeds(size).map((i) => seeds(size).map((j) => random() + (i === size - 1 - j ? 9 : 0))));
      for (const matrix of [
        ...seeds(30).map((k) => dense(1 + 2 * k)),
        randomMatrix(200, random),
        flowMatrix(9, 7, random),
      ]) {
        const lu = new SparseLu(matrix, { fusedArithmetic });
        lu.factor(undefined, 'single');
        // Far below the range of single precision.
        const x = randomVector(matrix.size, random);
        const rhs = product(matrix, x).map((value) => 1e-60 * value);
        const found = (solution) => solution.map((value) => 1e60 * value);
        expect(distance(found(lu.substitute(rhs)), x)).toBeLessThan(1e-2);
        expect(distance(found(lu.solve(rhs)), x)).toBeLessThan(1e-9);
      }
    },
  );

  test('one dense block, of every order across the widths of a tile and a panel', () => {
    const random = generator(1);
    for (let size = 1; size <= 100; size++) {
      const matrix = fromDense(seeds(size).map(() => seeds(size).map(random)));
      expectToRecover(matrix, factored(matrix), random);
    }
  });

  test.each([
    [1, 1],
    [40, 1],
    [3, 17],
    [14, 14],
  ])('a saddle point coupled to a mesh, on %i × %i cells', (across, up) => {
    const random = generator(across);
    const matrix = flowMatrix(across, up, random);
    expectToRecover(matrix, factored(matrix), random);
  });

  test('a cyclic shift, with nothing on the diagonal, delays its pivots', () => {
    const size = 500;
    const shift = group(
      seeds(size).map((i) => [i]),
      seeds(size).map((i) => [(i + 1) % size]),
      (row) => 1 + row,
    );
    const matrix = { size, groups: [shift], borders: [] };
    const lu = factored(matrix);
    expect(lu.statistics.delayedPivots).toBeGreaterThan(0);
    expectToRecover(matrix, lu, generator(2));
  });

  test.each([0.1, 1])('a threshold of %d delays pivots and keeps the answer', (pivotThreshold) => {
    const random = generator(3);
    const matrix = flowMatrix(9, 7, random);
    forEachEntry(matrix, (row, column, values, at) => (values[at] *= row === column ? 1e-9 : 1));
    const lu = factored(matrix, { pivotThreshold });
    expect(lu.statistics.delayedPivots).toBeGreaterThan(0);
    expectToRecover(matrix, lu, random);
  });

  test('repeated indices add up, and dropped ones are never read', () => {
    const block = group([[0, 0, -1, 1]], [[1, -1, 0, 1]], (row, column) =>
      row < 0 || column < 0 ? NaN : 1 + row * column,
    );
    // [[2, 4], [1, 4]]
    const x = factored({ size: 2, groups: [block], borders: [] }).solve(Float64Array.of(10, 9));
    expect(distance(x, Float64Array.of(1, 2))).toBeLessThan(1e-15);
  });

  test('disconnected pieces and lone unknowns', () => {
    const random = generator(4);
    const matrix = { size: 0, groups: [], borders: [] };
    for (const piece of [flowMatrix(4, 3, random), randomMatrix(50, random), flowMatrix(2, 6, random)]) {
      const shift = (index) => (index < 0 ? index : index + matrix.size);
      for (const g of piece.groups)
        matrix.groups.push({ ...g, rows: g.rows.map(shift), columns: g.columns.map(shift) });
      matrix.size += piece.size;
    }
    const lone = seeds(3000).map((i) => [matrix.size + i]);
    matrix.groups.push(group(lone, lone, () => 2 + random()));
    matrix.size += lone.length;
    expectToRecover(matrix, factored(matrix), random);
  });

  test('an empty system', () => {
    expect(factored({ size: 0, groups: [], borders: [] }).solve(new Float64Array(0))).toHaveLength(0);
  });
});

describe('scaling', () => {
  test.each([true, false])('rows and unknowns that differ by 1e20 (magnitudes given: %s)', (given) => {
    const random = generator(5);
    const matrix = flowMatrix(6, 5, random);
    const rows = randomVector(matrix.size, random).map((r) => 10 ** (10 * r));
    const magnitudes = randomVector(matrix.size, random).map((r) => 10 ** (10 * r));
    const x = randomVector(matrix.size, random);
    const rhs = product(matrix, x).map((value, i) => value * rows[i]);
    forEachEntry(matrix, (row, column, values, at) => (values[at] *= rows[row] / magnitudes[column]));
    const lu = new SparseLu(matrix);
    lu.factor(given ? magnitudes : undefined);
    expect(
      distance(
        lu.solve(rhs).map((value, i) => value / magnitudes[i]),
        x,
      ),
    ).toBeLessThan(1e-9);
  });

  test('rowScale gives each scaled row unit norm', () => {
    const lu = new SparseLu(
      fromDense([
        [1e10, -3e8],
        [0, 1e-12],
      ]),
    );
    lu.factor(Float64Array.of(1, 100));
    expect(lu.rowScale[0] * 4e10).toBeCloseTo(1, 12);
    expect(lu.rowScale[1] * 1e-10).toBeCloseTo(1, 12);
  });
});

describe('borders', () => {
  test('a constraint on the mean makes a singular core regular', () => {
    const random = generator(6);
    const matrix = laplacian(12, 9, random);
    const index = matrix.size++;
    const ones = () => new Float64Array(matrix.size).fill(1, 0, index);
    matrix.borders.push({ index, row: ones(), column: ones() });
    expectToRecover(matrix, factored(matrix), random);
  });

  test('borders add to the blocks and to each other', () => {
    for (const seed of seeds(10)) {
      const random = generator(seed);
      const matrix = randomMatrix(150, random);
      for (const index of [0, 70, 70, 149])
        matrix.borders.push({ index, row: randomVector(150, random), column: randomVector(150, random) });
      const rhs = randomVector(150, random);
      expect(distance(factored(matrix).substitute(rhs), denseSolve(matrix, rhs))).toBeLessThan(1e-8);
    }
  });

  test('an unknown that only a border determines', () => {
    const borders = [{ index: 1, row: Float64Array.of(2, 0), column: Float64Array.of(4, 0) }];
    expect([...factored({ size: 2, groups: [], borders }).solve(Float64Array.of(8, 2))]).toEqual([1, 2]);
  });
});

describe('leaders', () => {
  test('change no solution, with borders too', () => {
    for (const seed of seeds(10)) {
      const random = generator(seed);
      const matrix = randomMatrix(150, random);
      matrix.borders.push({ index: 149, row: randomVector(150, random), column: randomVector(150, random) });
      const leaders = Int32Array.from(seeds(150), (i) => (i < 3 ? i : i < 149 && random() > 0.4 ? i % 3 : -1));
      const rhs = randomVector(150, random);
      expect(distance(factored({ ...matrix, leaders }).substitute(rhs), denseSolve(matrix, rhs))).toBeLessThan(1e-8);
    }
  });

  test('keep the digits of a stiff cluster on a weak spring, in single precision', () => {
    const matrix = laplacian(6, 5, generator(1));
    matrix.groups.push(group([[3]], [[3]], () => 1e-9));
    const rhs = new Float64Array(matrix.size).fill(1e-9, 0, 1);
    const lu = new SparseLu({ ...matrix, leaders: new Int32Array(matrix.size) });
    lu.factor(new Float64Array(matrix.size).fill(1), 'single');
    expect(distance(lu.substitute(rhs), new Float64Array(matrix.size).fill(1))).toBeLessThan(1e-4);
    expect(() => new SparseLu({ ...matrix, leaders: new Int32Array(matrix.size).fill(1, 0, 1) })).toThrow(
      /name itself/,
    );
  });
});

describe('singular systems', () => {
  test.each(['row', 'column'])('an empty %s is named', (kind) => {
    const matrix = flowMatrix(4, 4, generator(7));
    forEachEntry(matrix, (row, column, values, at) => (values[at] *= (kind === 'row' ? row : column) === 37 ? 0 : 1));
    for (const scale of [undefined, new Float64Array(matrix.size).fill(1)]) {
      const error = failure(() => new SparseLu(matrix).factor(scale));
      expect(error).toBeInstanceOf(SingularMatrixError);
      expect(error.unknown).toBe(37);
    }
  });

  test('two unknowns that appear in one equation only', () => {
    const error = failure(() =>
      factored(
        fromDense([
          [1, 2, 3],
          [0, 0, 4],
          [0, 0, 5],
        ]),
      ),
    );
    expect(error).toBeInstanceOf(SingularMatrixError);
    expect([0, 1]).toContain(error.unknown);
  });

  test('a null space that only round-off hides', () => {
    for (const seed of seeds(20)) {
      expect(() => factored(laplacian(1 + 2 * seed, 1 + seed, generator(seed))), `seed ${seed}`).toThrow(
        SingularMatrixError,
      );
    }
  });

  test('a column that is a multiple of another', () => {
    for (const seed of seeds(20)) {
      const random = generator(seed);
      const entries = seeds(40).map(() => seeds(40).map(random));
      for (const row of entries) row[31] = row[seed] / 3;
      const error = failure(() => factored(fromDense(entries)));
      expect(error).toBeInstanceOf(SingularMatrixError);
      expect([seed, 31]).toContain(error.unknown);
    }
  });

  test('ill-conditioned is not singular', () => {
    const x = factored(
      fromDense([
        [1, 1],
        [1, 1 + 2 ** -36],
      ]),
    ).solve(Float64Array.of(2, 2 + 2 ** -36));
    expect(distance(x, Float64Array.of(1, 1))).toBeLessThan(1e-4);
  });
});

describe('reuse', () => {
  test('new values need no new analysis and no new memory, even after a failure', () => {
    const random = generator(8);
    const matrix = flowMatrix(10, 8, random);
    const lu = factored(matrix);
    const { bytes } = lu.statistics;
    for (let round = 0; round < 3; round++) {
      forEachEntry(matrix, (row, column, values, at) => (values[at] *= column === 100 ? 0 : 1));
      expect(() => lu.factor(new Float64Array(matrix.size).fill(1))).toThrow(SingularMatrixError);
      expect(() => lu.solve(new Float64Array(matrix.size))).toThrow(/factor\(\) must succeed/);
      flowMatrix(10, 8, random).groups.forEach(({ values }, g) => matrix.groups[g].values.set(values));
      lu.factor();
      expectToRecover(matrix, lu, random);
    }
    expect(lu.statistics.bytes).toBeLessThan(1.2 * bytes);
  });

  test('refinement follows values that have moved a little, and substitution does not', () => {
    const random = generator(9);
    const matrix = flowMatrix(5, 5, random);
    const lu = factored(matrix);
    const rhs = randomVector(matrix.size, random);
    const before = lu.substitute(rhs);
    forEachEntry(matrix, (_row, _column, values, at) => (values[at] *= 1 + 1e-6 * random()));
    expect(lu.substitute(rhs)).toEqual(before);
    expect(distance(lu.solve(rhs), denseSolve(matrix, rhs))).toBeLessThan(1e-10);
    expect(lu.statistics.refinements).toBeGreaterThan(0);
  });

  test('solvers live side by side, and solve in place', () => {
    const random = generator(10);
    const matrices = seeds(5).map((i) => flowMatrix(2 + i, 3, random));
    matrices
      .map((matrix) => factored(matrix))
      .forEach((lu, i) => {
        const x = randomVector(matrices[i].size, random);
        const vector = product(matrices[i], x);
        expect(lu.solve(vector, vector)).toBe(vector);
        expect(distance(vector, x)).toBeLessThan(1e-9);
      });
  });

  test.each([0, 5e6])(
    'factors beyond %d bytes, kept outside the WebAssembly memory, give the same bits',
    (residentBytes) => {
      const random = generator(11);
      const matrix = flowMatrix(24, 20, random);
      const rhs = randomVector(matrix.size, random);
      const lu = factored(matrix, { residentBytes });
      lu.factor();
      expect(8 * lu.statistics.factorEntries).toBeGreaterThan(residentBytes);
      expect(distance(lu.substitute(rhs), factored(matrix).substitute(rhs))).toBe(0);
    },
  );
});

describe('bad input', () => {
  test.each([NaN, Infinity])('%d in the matrix or the right-hand side', (value) => {
    const matrix = flowMatrix(3, 3, generator(12));
    const rhs = new Float64Array(matrix.size);
    rhs[5] = value;
    expect(() => factored(matrix).solve(rhs)).toThrow(NonFiniteError);
    matrix.groups[1].values[0] = value;
    const error = failure(() => factored(matrix));
    expect(error).toBeInstanceOf(NonFiniteError);
    expect(error.unknown).toBe(matrix.groups[1].rows[0]);
  });

  test('indices, lengths and scales that do not fit', () => {
    const matrix = fromDense([
      [1, 0],
      [0, 1],
    ]);
    expect(() => new SparseLu({ ...matrix, size: 1 })).toThrow(/index 1 in a matrix of size 1/);
    expect(() => new SparseLu(matrix).factor(Float64Array.of(1, 0))).toThrow(/positive and finite/);
    expect(() => factored(matrix).solve(new Float64Array(3))).toThrow(/2 entries/);
  });
});
