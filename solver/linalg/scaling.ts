// Equilibration: the factorisation works on diag(rows) A diag(columns), whose rows have unit 1-norm.
import { NonFiniteError, SingularMatrixError } from './errors.ts';
import type { Kernels } from './kernels.ts';
import type { ResidentMatrix } from './resident.ts';

/** All are in the matrix's workspace. */
export interface Scaling {
  rows: Float64Array;
  columns: Float64Array;
  spare: Float64Array;
}

const MOST_SWEEPS = 40;
/** Balancing stops when no column's norm is further than this factor from one. */
const BALANCED = 1.5;

/** Takes the columns' scale from `magnitudes`, or failing that finds one by Sinkhorn-Knopp sweeps. */
export function equilibrate(
  kernels: Kernels,
  matrix: ResidentMatrix,
  scaling: Scaling,
  magnitudes?: Float64Array,
): void {
  const { rows, columns, spare } = scaling;
  const { size } = matrix;
  const invert = ({ byteOffset: sums }: Float64Array): void => {
    const undefinedAt = kernels.firstOutside(sums, size, -Infinity, Infinity);
    if (undefinedAt >= 0) throw new NonFiniteError('matrix', undefinedAt);
    kernels.invert(sums, size);
    const emptyAt = kernels.firstOutside(sums, size, 0, Infinity);
    if (emptyAt >= 0) throw new SingularMatrixError(emptyAt);
  };
  const equilibrateRows = (): void => {
    matrix.multiply(columns, rows, true);
    invert(rows);
  };

  if (magnitudes) {
    if (magnitudes.length !== size)
      throw new RangeError(`The column scale has ${magnitudes.length} entries for ${size} unknowns.`);
    columns.set(magnitudes);
    const bad = kernels.firstOutside(columns.byteOffset, size, 0, Infinity);
    if (bad >= 0)
      throw new RangeError(`The scale of unknown ${bad} is ${magnitudes[bad]}; it must be positive and finite.`);
    return equilibrateRows();
  }

  columns.fill(1);
  equilibrateRows();
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    kernels.columnSums(matrix.address, rows.byteOffset, spare.byteOffset);
    invert(spare);
    if (spare.every((value, i) => value < BALANCED * columns[i] && columns[i] < BALANCED * value)) return;
    columns.set(spare);
    equilibrateRows();
  }
}
