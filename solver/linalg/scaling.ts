// Equilibration: the factorisation works on diag(rows) A diag(columns), whose rows have unit 1-norm.
import { NonFiniteError, SingularMatrixError } from './errors.ts';
import type { MatrixReader } from './reader.ts';

export interface Scaling {
  rows: Float64Array;
  columns: Float64Array;
}

const MOST_SWEEPS = 40;
/** Balancing stops when no column's norm is further than this factor from one. */
const BALANCED = 1.5;

function invert(sums: Float64Array): void {
  for (let i = 0; i < sums.length; i++) if (!Number.isFinite(sums[i])) throw new NonFiniteError('matrix', i);
  for (let i = 0; i < sums.length; i++) {
    sums[i] = 1 / sums[i];
    if (sums[i] === Infinity) throw new SingularMatrixError(i);
  }
}

function equilibrateRows(reader: MatrixReader, scaling: Scaling): void {
  reader.rowSums(scaling.columns, scaling.rows);
  invert(scaling.rows);
}

/** Takes the columns' scale from `magnitudes`, or failing that finds one by Sinkhorn-Knopp sweeps. */
export function equilibrate(reader: MatrixReader, scaling: Scaling, magnitudes?: Float64Array): void {
  const { rows, columns } = scaling;
  if (magnitudes) {
    if (magnitudes.length !== rows.length)
      throw new RangeError(`The column scale has ${magnitudes.length} entries for ${rows.length} unknowns.`);
    const bad = magnitudes.findIndex((value) => !(value > 0 && value < Infinity));
    if (bad >= 0)
      throw new RangeError(`The scale of unknown ${bad} is ${magnitudes[bad]}; it must be positive and finite.`);
    columns.set(magnitudes);
    equilibrateRows(reader, scaling);
    return;
  }

  columns.fill(1);
  equilibrateRows(reader, scaling);
  const next = new Float64Array(rows.length);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    reader.columnSums(rows, next);
    invert(next);
    if (next.every((value, i) => value < BALANCED * columns[i] && columns[i] < BALANCED * value)) return;
    columns.set(next);
    equilibrateRows(reader, scaling);
  }
}
