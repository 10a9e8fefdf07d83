// Two matrices of one pattern, J and M, and the solution of (J + s M) x = b for a real or a complex s.
import type { Complex, ComplexVector } from './complex.ts';
import { SparseLu } from './lu.ts';
import { valuesOf } from './matrix.ts';
import type { BlockGroup, BlockMatrix } from './matrix.ts';
import { compress, multiply } from './rows.ts';
import type { SparseRows } from './rows.ts';
import { Workspace } from './workspace.ts';

export type Inverse = (rhs: ComplexVector) => ComplexVector;

/** The factors alone serve if refinement changes a solution by less than this share. */
const GOOD_ENOUGH = 1e-10;

function joined(first: Float64Array, second?: Float64Array): Float64Array {
  const both = new Float64Array(2 * first.length);
  both.set(first);
  if (second) both.set(second, first.length);
  return both;
}

/** An empty matrix of the pattern, with each entry as a block of `copies` by `copies`. */
function blank({ size, groups, borders }: BlockMatrix, copies: number): BlockMatrix {
  const workspace = new Workspace();
  const spread = (indices: Int32Array, each: number): Int32Array => {
    const all = workspace.ints(copies * indices.length);
    for (let first = 0, next = 0; first < indices.length; first += each)
      for (let copy = 0; copy < copies; copy++)
        for (let k = first; k < first + each; k++) all[next++] = indices[k] < 0 ? -1 : indices[k] + size * copy;
    return all;
  };
  const line = (): Float64Array => workspace.reals(copies * size);
  return {
    workspace,
    size: copies * size,
    groups: groups.map(({ count, height, width, rows, columns, values }): BlockGroup => ({
      ...{ count, height: copies * height, width: copies * width },
      ...{ rows: spread(rows, height), columns: spread(columns, width) },
      values: workspace.reals(copies ** 2 * values.length),
    })),
    borders: borders.flatMap(({ index }) =>
      Array.from({ length: copies }, (_, k) => ({ index: index + k * size, row: line(), column: line() })),
    ),
  };
}

export class Pencil {
  readonly size: number;
  /** The typical magnitude of each unknown, for pivoting. */
  scales: Float64Array;
  /** What each unknown is multiplied by in a norm. */
  weights: Float64Array;
  private readonly pattern: BlockMatrix;
  private jacobian: Float64Array[] = [];
  private mass: Float64Array[] = [];
  /** M by rows, without its zeros, which are most of it. */
  private entries: SparseRows = { start: new Int32Array(1), columns: new Int32Array(0), values: new Float64Array(0) };
  private readonly solvers: { matrix: BlockMatrix; lu: SparseLu }[] = [];

  constructor(pattern: BlockMatrix) {
    [this.pattern, this.size] = [pattern, pattern.size];
    this.scales = this.weights = new Float64Array(pattern.size).fill(1);
  }

  /** Both are in the order of `valuesOf`, and are kept. */
  set(jacobian: Float64Array[], mass: Float64Array[]): void {
    [this.jacobian, this.mass] = [jacobian, mass];
    this.entries = compress(this.pattern, mass);
  }

  timesMass({ re, im }: ComplexVector): ComplexVector {
    return { re: multiply(this.entries, re), im: im && multiply(this.entries, im) };
  }

  /** A + iB as the real matrix [A −B; B A]. */
  private fillComplex({ groups, borders }: BlockMatrix, shift: Complex): void {
    const { jacobian, mass, size } = this;
    this.pattern.groups.forEach(({ height, width, rows }, g) => {
      const [j, m, { values }] = [jacobian[g], mass[g], groups[g]];
      for (let r = 0; r < rows.length; r++) {
        const upper = (r + Math.floor(r / height) * height) * 2 * width;
        const lower = upper + 2 * height * width;
        for (let c = 0, k = r * width; c < width; c++, k++) {
          values[upper + c] = values[lower + width + c] = j[k] + shift.re * m[k];
          values[upper + width + c] = -(values[lower + c] = shift.im * m[k]);
        }
      }
    });
    for (let b = 0; b < borders.length; b += 2) {
      const [upper, lower, g] = [borders[b], borders[b + 1], groups.length + b];
      for (let k = 0; k < size; k++) {
        upper.row[k] = lower.row[size + k] = jacobian[g][k] + shift.re * mass[g][k];
        upper.row[size + k] = -(lower.row[k] = shift.im * mass[g][k]);
        upper.column[k] = lower.column[size + k] = jacobian[g + 1][k] + shift.re * mass[g + 1][k];
        lower.column[k] = -(upper.column[size + k] = shift.im * mass[g + 1][k]);
      }
    }
  }

  /** Factorises J + shift M. What it returns holds until the next call. */
  invert(shift: Complex): Inverse {
    const { size, jacobian, mass } = this;
    const copies = shift.im === 0 ? 1 : 2;
    if (!this.solvers[copies]) {
      const matrix = blank(this.pattern, copies);
      this.solvers[copies] = { matrix, lu: new SparseLu(matrix) };
    }
    const { matrix, lu } = this.solvers[copies];
    if (copies === 2) this.fillComplex(matrix, shift);
    else
      valuesOf(matrix).forEach((values, g) => {
        const [j, m] = [jacobian[g], mass[g]];
        for (let k = 0; k < values.length; k++) values[k] = j[k] + shift.re * m[k];
      });
    lu.factor(copies === 2 ? joined(this.scales, this.scales) : this.scales);

    let refining: boolean | undefined;
    const solve = (rhs: Float64Array): Float64Array => {
      if (refining !== undefined) return refining ? lu.solve(rhs) : lu.substitute(rhs);
      const [rough, refined] = [lu.substitute(rhs), lu.solve(rhs)];
      const largest = (of: (k: number) => number): number =>
        rough.reduce((most, _, k) => Math.max(most, Math.abs(of(k)) * this.weights[k % size]), 0);
      const whole = largest((k) => refined[k]);
      if (whole > 0) refining = largest((k) => refined[k] - rough[k]) > GOOD_ENOUGH * whole;
      return refined;
    };
    return ({ re, im }) => {
      if (copies === 1) return { re: solve(re), im: im && solve(im) };
      const both = solve(joined(re, im));
      return { re: both.subarray(0, size), im: both.subarray(size) };
    };
  }
}
