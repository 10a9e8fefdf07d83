// The kernels trust their indices, so a malformed matrix is stopped here.
import type { BlockMatrix } from './matrix.ts';

function checkIndices(indices: Int32Array, length: number, size: number, subject: string): void {
  if (indices.length < length)
    throw new RangeError(`${subject} has ${indices.length} indices where ${length} are needed.`);
  for (let k = 0; k < length; k++) {
    if (indices[k] < -1 || indices[k] >= size)
      throw new RangeError(`${subject} has index ${indices[k]} in a matrix of size ${size}.`);
  }
}

export function validate({ size, groups, borders }: BlockMatrix): void {
  groups.forEach(({ count, height, width, rows, columns, values }, g) => {
    checkIndices(rows, count * height, size, `The row list of group ${g}`);
    checkIndices(columns, count * width, size, `The column list of group ${g}`);
    const needed = count * height * width;
    if (values.length < needed)
      throw new RangeError(`Group ${g} has ${values.length} values where ${needed} are needed.`);
  });
  borders.forEach(({ index, row, column }, b) => {
    if (!(Number.isInteger(index) && index >= 0 && index < size) || row.length !== size || column.length !== size) {
      throw new RangeError(`Border ${b} does not fit a matrix of size ${size}.`);
    }
  });
}
