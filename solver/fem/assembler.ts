// One term in a workspace: the tables that its kernel reads, and the room for what it writes.
import type { SymbolValues } from '../expr/program.ts';
import type { BlockGroup } from '../linalg/matrix.ts';
import type { Step } from '../linalg/station.ts';
import type { Workspace } from '../linalg/workspace.ts';
import { kernelFor } from './compiled.ts';
import type { Compiled } from './compiled.ts';
import type { Field } from './fields.ts';
import type { Input, Term } from './form.ts';
import { HEADER } from './kernel.ts';
import type { Block } from './kernel.ts';

export type Part = keyof Compiled['costs'];

/** Long enough to be worth handing out. The engine also swaps in optimised code only between tasks. */
const TASK_COST = 1.5e6;

/** Fills in a table that has a row for each site, and a column for each shape function of each block. */
function tabulate(
  blocks: Block[],
  fill: (index: number, shapes: number[], first: number, width: number) => void,
): void {
  const width = blocks.reduce((sum, { shapes }) => sum + shapes.length, 0);
  let first = 0;
  for (const { index, shapes } of blocks) {
    fill(index, shapes, first, width);
    first += shapes.length;
  }
}

function fillFrom(
  table: Int32Array | Float64Array,
  of: (site: number, k: number) => number,
  shapes: number[],
  first: number,
  width: number,
): void {
  for (let site = 0, at = first; at < table.length; site++, at += width)
    for (let n = 0; n < shapes.length; n++) table[at + n] = of(site, shapes[n]);
}

/** Each node's entry in `lookup`, or without one, `base` plus `step` times the node. */
function fillByNode(
  table: Int32Array,
  { nodes, spacing }: Input,
  shapes: number[],
  first: number,
  width: number,
  lookup: Int32Array | undefined,
  base = 0,
  step = 0,
): void {
  for (let from = 0, at = first; at < table.length; from += spacing, at += width) {
    for (let n = 0; n < shapes.length; n++) {
      const node = nodes ? nodes[from + shapes[n]] : from + shapes[n];
      table[at + n] = lookup ? lookup[node] : base + step * node;
    }
  }
}

export class Assembler {
  readonly group: BlockGroup;
  readonly sums: Float64Array;
  readonly term: Term;
  private readonly kernel: Compiled;
  private readonly frames: Float64Array[];
  private readonly context: number;
  private readonly tasks: number;

  constructor(term: Term, workspace: Workspace, copyOf: (field: Field) => Float64Array) {
    const kernel = kernelFor(term);
    const { count } = term;
    const { inputs, trials, tests, height, width, constants } = kernel;
    const sources = workspace.ints(count * inputs.reduce((sum, { shapes }) => sum + shapes.length, 0));
    const [rows, columns] = [workspace.ints(count * height), workspace.ints(count * width)];
    const weights = workspace.reals(tests.some(({ index }) => term.tests[index].weight) ? count * height : 0).fill(1);
    tabulate(inputs, (index, ...place) => {
      const { field } = term.inputs[index];
      const base = copyOf(field).byteOffset + 8 * field.offset;
      fillByNode(sources, term.inputs[index], ...place, undefined, base, 8 * field.stride);
    });
    tabulate(trials, (index, ...place) =>
      fillByNode(columns, term.inputs[index], ...place, term.inputs[index].field.unknown),
    );
    tabulate(tests, (index, ...place) => {
      const { row, weight } = term.tests[index];
      fillFrom(rows, row, ...place);
      if (weight) fillFrom(weights, weight, ...place);
    });
    [this.term, this.kernel, this.sums] = [term, kernel, workspace.reals(count * height)];
    this.group = { count, height, width, rows, columns, values: workspace.reals(count * height * width) };

    const step = Math.ceil(TASK_COST / (kernel.costs.jacobian + 1));
    this.tasks = Math.ceil(count / step);
    const tasks = workspace.ints(2 * this.tasks);
    for (let task = 0; task < this.tasks; task++)
      tasks.set([task * step, Math.min(step, count - task * step)], 2 * task);
    const arrays = { sources, residuals: this.sums, weights, matrices: this.group.values, tasks };
    this.frames = Array.from({ length: workspace.team.threads }, () => {
      const frame = workspace.reals(kernel.frameSize);
      new Int32Array(frame.buffer, frame.byteOffset).set(HEADER.map((name) => arrays[name].byteOffset));
      frame.set(constants.values, constants.at);
      return frame;
    });
    this.context = workspace.store(this.frames.map(({ byteOffset }) => byteOffset));
  }

  step(entry: Part): Step & { cost: number } {
    const { kernel, context, tasks, term } = this;
    return { module: kernel.module, entry, context, tasks, cost: term.count * kernel.costs[entry] };
  }

  prepare(parameters: SymbolValues): void {
    for (const update of this.term.updates) update();
    for (const { name, at } of this.kernel.parameters) {
      const value = parameters.get(name) ?? NaN;
      for (const frame of this.frames) frame[at] = value;
    }
  }
}
