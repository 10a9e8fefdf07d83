// A matrix where the kernels can read it, laid out as assembly/matrix.ts expects.
import type { BlockMatrix } from './matrix.ts';
import { valuesOf } from './matrix.ts';
import type { Job } from './station.ts';
import type { Workspace } from './workspace.ts';

/** Entries of the matrix in one task of a product, and what each costs. */
const TASK_ENTRIES = 2 ** 15;
const ENTRY_COST = 8;

export class ResidentMatrix {
  readonly size: number;
  readonly address: number;
  /** The greater side of the largest block. */
  readonly widest: number;
  private readonly workspace: Workspace;
  /** Of a matrix that lives elsewhere: its values, each with their copy here. */
  private readonly copies = new Map<Float64Array, Float64Array>();
  private readonly product: Int32Array;
  private readonly job: Job;

  constructor(matrix: BlockMatrix, workspace: Workspace) {
    const { size, groups, borders } = matrix;
    const leaders = workspace.ints(size).fill(-1);
    leaders.set(matrix.leaders ?? []);
    const own = matrix.workspace === workspace;
    if (!own) for (const values of valuesOf(matrix)) this.copies.set(values, workspace.reals(values.length));
    const real = (values: Float64Array): number => (this.copies.get(values) ?? values).byteOffset;
    const checked = (indices: Int32Array, count: number, subject: string): number => {
      const address = own || indices === leaders ? indices.byteOffset : workspace.store(indices);
      const stray = workspace.kernels.firstStray(address, count, size);
      if (stray >= 0) throw new RangeError(`${subject} has index ${indices[stray]} in a matrix of size ${size}.`);
      return address;
    };

    let [blocks, entries] = [0, 0];
    const tasks: number[] = [];
    const table = groups.flatMap(({ count, height, width, rows, columns, values }, g) => {
      const step = Math.ceil(TASK_ENTRIES / Math.max(1, height * width));
      for (let first = 0; first < count; first += step) tasks.push(g, first, Math.min(count, first + step));
      entries += count * height * width;
      return [
        ...[count, height, width, (blocks += count) - count],
        checked(rows, count * height, `The row list of group ${g}`),
        checked(columns, count * width, `The column list of group ${g}`),
        ...[real(values), workspace.reserve(8 * count * height)],
      ];
    });
    const lines = borders.flatMap(({ index, row, column }) => [index, real(row), real(column)]);
    [this.size, this.workspace] = [size, workspace];
    this.widest = groups.reduce((most, { height, width }) => Math.max(most, height, width), 0);
    this.address = workspace.store([
      ...[size, blocks, groups.length, workspace.store(table)],
      ...[borders.length, workspace.store(lines)],
      checked(leaders, size, 'The list of leaders'),
    ]);

    const scratch = Array.from({ length: workspace.team.threads }, () => workspace.reserve(16 * this.widest + 64));
    this.product = workspace.ints(5);
    this.product.set([this.address, workspace.store(tasks), workspace.store(scratch)]);
    const step = { entry: 'multiplyBlocks', context: this.product.byteOffset, tasks: tasks.length / 3 };
    this.job = { steps: [step], cost: ENTRY_COST * entries };
  }

  /** Takes in the matrix's present values. */
  refresh(): void {
    for (const [values, copy] of this.copies) copy.set(values);
  }

  /** A x, or with `absolute` |A| x, where magnitudes are taken before the blocks are added together. */
  multiply(x: Float64Array, out: Float64Array, absolute = false): void {
    this.product.set([x.byteOffset, Number(absolute)], 3);
    this.workspace.run(this.job);
    this.workspace.kernels.finishProduct(this.product.byteOffset, out.byteOffset);
  }
}
