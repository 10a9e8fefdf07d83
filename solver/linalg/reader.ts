// Streams the matrix's blocks through a window in the WebAssembly memory, so that no second copy of it is kept.
import type { BlockGroup, BlockMatrix } from './matrix.ts';
import type { Workspace } from './workspace.ts';

/** The window holds about this many values, which stay in the cache between the copy and their use. */
const WINDOW_VALUES = 4096;

function blocksPerWindow({ height, width }: BlockGroup): number {
  return Math.ceil(WINDOW_VALUES / Math.max(1, height * width));
}

export class MatrixReader {
  readonly matrix: BlockMatrix;
  private readonly workspace: Workspace;
  /** The number of each group's first block. */
  private readonly firstBlock: number[] = [0];
  // Addresses.
  private readonly rows: number;
  private readonly columns: number;
  private readonly values: number;
  private readonly scratch: number;
  private readonly input: number;
  private readonly output: number;

  constructor(matrix: BlockMatrix, workspace: Workspace) {
    this.matrix = matrix;
    this.workspace = workspace;
    for (const { count } of matrix.groups) this.firstBlock.push(this.firstBlock.at(-1)! + count);
    const most = (measure: (group: BlockGroup) => number): number =>
      matrix.groups.reduce((largest, group) => Math.max(largest, measure(group)), 0);
    this.rows = workspace.allocate(4 * most((group) => blocksPerWindow(group) * group.height));
    this.columns = workspace.allocate(4 * most((group) => blocksPerWindow(group) * group.width));
    this.values = workspace.allocate(8 * most((group) => blocksPerWindow(group) * group.height * group.width));
    this.scratch = workspace.allocate(16 * most((group) => Math.max(group.height, group.width)) + 64);
    this.input = workspace.allocate(8 * matrix.size);
    this.output = workspace.allocate(8 * matrix.size);
  }

  /** A x */
  multiply(x: Float64Array, out: Float64Array): void {
    this.product(x, false, out);
    for (const { index, row, column } of this.matrix.borders) {
      for (let i = 0; i < x.length; i++) {
        out[index] += row[i] * x[i];
        out[i] += column[i] * x[index];
      }
    }
  }

  /** The row sums of |A| diag(columnScale). Magnitudes are taken before the blocks are added together. */
  rowSums(columnScale: Float64Array, out: Float64Array): void {
    this.product(columnScale, true, out);
    for (const { index, row, column } of this.matrix.borders) addBorderSums(index, row, column, columnScale, out);
  }

  /** The column sums of diag(rowScale) |A|, likewise. */
  columnSums(rowScale: Float64Array, out: Float64Array): void {
    const { rows, columns, values, input, output } = this;
    this.stream(rowScale, out, (count, { height, width }) =>
      this.workspace.kernels.addTransposedMagnitudes(count, height, width, rows, columns, values, input, output),
    );
    for (const { index, row, column } of this.matrix.borders) addBorderSums(index, column, row, rowScale, out);
  }

  /** Adds blocks, in rising order and numbered through all the groups, to the front at the address `front`. */
  addBlocks(blocks: Int32Array, from: number, to: number, front: number, stride: number): void {
    const { rows, columns, values, scratch, firstBlock } = this;
    for (let k = from, g = 0; k < to; k++) {
      while (blocks[k] >= firstBlock[g + 1]) g++;
      const group = this.matrix.groups[g];
      this.load(group, blocks[k] - firstBlock[g], 1);
      this.workspace.kernels.addBlock(front, stride, group.height, group.width, rows, columns, values, scratch);
    }
  }

  private product(x: Float64Array, absolute: boolean, out: Float64Array): void {
    const { rows, columns, values, input, output, scratch } = this;
    this.stream(x, out, (count, { height, width }) =>
      this.workspace.kernels.addProduct(count, height, width, rows, columns, values, absolute, input, output, scratch),
    );
  }

  private stream(input: Float64Array, out: Float64Array, visit: (count: number, group: BlockGroup) => void): void {
    const { float64 } = this.workspace;
    const output = float64.subarray(this.output / 8, this.output / 8 + out.length).fill(0);
    float64.set(input, this.input / 8);
    for (const group of this.matrix.groups) {
      const step = blocksPerWindow(group);
      for (let first = 0; first < group.count; first += step) {
        const count = Math.min(step, group.count - first);
        this.load(group, first, count);
        visit(count, group);
      }
    }
    out.set(output);
  }

  private load({ height, width, rows, columns, values }: BlockGroup, first: number, count: number): void {
    const { int32, float64 } = this.workspace;
    const rowsAt = (this.rows >>> 2) - first * height;
    const columnsAt = (this.columns >>> 2) - first * width;
    const end = first + count;
    for (let k = first * height; k < end * height; k++) int32[rowsAt + k] = rows[k];
    for (let k = first * width; k < end * width; k++) int32[columnsAt + k] = columns[k];
    float64.set(values.subarray(first * height * width, end * height * width), this.values / 8);
  }
}

function addBorderSums(
  index: number,
  along: Float64Array,
  across: Float64Array,
  scale: Float64Array,
  out: Float64Array,
): void {
  for (let i = 0; i < out.length; i++) {
    out[index] += Math.abs(along[i]) * scale[i];
    out[i] += Math.abs(across[i]) * scale[index];
  }
}
