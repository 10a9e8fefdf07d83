// A matrix by rows, with its blocks added together and its zeros left out.
import type { BlockMatrix } from './matrix.ts';

/** Row i is `columns` and `values` from `start[i]` up to `start[i + 1]`. */
export interface SparseRows {
  start: Int32Array;
  columns: Int32Array;
  values: Float64Array;
}

type Visitor = (row: number, column: number, value: number) => void;

function visitEntries({ groups, borders }: BlockMatrix, numbers: Float64Array[], visit: Visitor): void {
  groups.forEach(({ height, width, rows, columns }, g) => {
    const values = numbers[g];
    for (let r = 0; r < rows.length; r++) {
      if (rows[r] < 0) continue;
      for (let c = Math.floor(r / height) * width, k = r * width; k < (r + 1) * width; c++, k++)
        if (values[k] !== 0 && columns[c] >= 0) visit(rows[r], columns[c], values[k]);
    }
  });
  borders.forEach(({ index }, b) => {
    numbers[groups.length + 2 * b].forEach((value, k) => value !== 0 && visit(index, k, value));
    numbers[groups.length + 2 * b + 1].forEach((value, k) => value !== 0 && visit(k, index, value));
  });
}

/** `numbers` are in the order of `valuesOf`. */
export function compress(pattern: BlockMatrix, numbers: Float64Array[]): SparseRows {
  const { size } = pattern;
  const ends = new Int32Array(size + 1);
  visitEntries(pattern, numbers, (row) => ends[row + 1]++);
  for (let row = 0; row < size; row++) ends[row + 1] += ends[row];
  const [columns, values] = [new Int32Array(ends[size]), new Float64Array(ends[size])];
  visitEntries(pattern, numbers, (row, column, value) => {
    columns[ends[row]] = column;
    values[ends[row]++] = value;
  });

  const [start, places] = [new Int32Array(size + 1), new Int32Array(size).fill(-1)];
  for (let row = 0, k = 0, kept = 0; row < size; start[++row] = kept) {
    for (; k < ends[row]; k++) {
      if (places[columns[k]] >= start[row]) {
        values[places[columns[k]]] += values[k];
        continue;
      }
      places[columns[k]] = kept;
      columns[kept] = columns[k];
      values[kept++] = values[k];
    }
  }
  return { start, columns, values };
}

export function multiply({ start, columns, values }: SparseRows, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  for (let row = 0; row + 1 < start.length; row++) {
    let sum = 0;
    for (let k = start[row], end = start[row + 1]; k < end; k++) sum += values[k] * x[columns[k]];
    product[row] = sum;
  }
  return product;
}
