// The kernels trust their indices, so a malformed matrix is stopped here, or if an index is stray, in resident.ts.
import type { BlockMatrix } from './matrix.ts';

function checkLength(indices: Int32Array, length: number, subject: string): void {
  if (indices.length < length)
    throw new RangeError(`${subject} has ${indices.length} indices where ${length} are needed.`);
}

export function validate({ size, groups, borders, leaders }: BlockMatrix): void {
  const strays = (list: Int32Array): boolean =>
    list.length !== size ||
    borders.some(({ index }) => list[index] >= 0) ||
    list.some((leader) => leader >= 0 && list[leader] !== leader);
  if (leaders && strays(leaders)) throw new RangeError('Each leader must name itself, and a border can have none.');
  groups.forEach(({ count, height, width, rows, columns, values }, g) => {
    checkLength(rows, count * height, `The row list of group ${g}`);
    checkLength(columns, count * width, `The column list of group ${g}`);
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
