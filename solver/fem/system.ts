// The discrete equations: all the terms' residuals summed, and their element matrices side by side.
import type { SymbolValues } from '../expr/program.ts';
import type { BlockMatrix } from '../linalg/matrix.ts';
import type { Job } from '../linalg/station.ts';
import { Workspace } from '../linalg/workspace.ts';
import { Assembler } from './assembler.ts';
import type { Part } from './assembler.ts';
import type { Field, Unknowns } from './fields.ts';
import type { Term } from './form.ts';

/** All that a system keeps in its workspace. */
interface Assembly {
  matrix: BlockMatrix & { workspace: Workspace };
  residual: Float64Array;
  assemblers: Assembler[];
  /** The fields' values, each with the copy that the kernels read. */
  copies: Map<Field['values'], Float64Array>;
  jobs: Record<Part, Job>;
}

function assemblyOf({ size, leaders: led }: Unknowns, terms: Term[], borderIndices: number[]): Assembly {
  const [workspace, copies] = [new Workspace(), new Map<Field['values'], Float64Array>()];
  const copyOf = ({ values }: Field): Float64Array =>
    copies.get(values) ?? copies.set(values, workspace.reals(values.length)).get(values)!;
  const assemblers = terms.map((term) => new Assembler(term, workspace, copyOf));
  const groups = assemblers.map(({ group }) => group).filter(({ values }) => values.length > 0);
  const borders = borderIndices.map((index) => ({ index, row: workspace.reals(size), column: workspace.reals(size) }));
  const leaders = led.size > 0 ? new Int32Array(size).fill(-1) : undefined;
  for (const [unknown, leader] of led) leaders![unknown] = leader;
  const job = (part: Part): Job => {
    const steps = assemblers.map((assembler) => assembler.step(part)).sort((a, b) => b.cost - a.cost);
    return { steps, cost: steps.reduce((sum, { cost }) => sum + cost, 0) };
  };
  const jobs = { residual: job('residual'), jacobian: job('jacobian') };
  return {
    matrix: { size, groups, borders, leaders, workspace },
    residual: workspace.reals(size),
    assemblers,
    copies,
    jobs,
  };
}

export class System {
  readonly unknowns: Unknowns;
  private readonly terms: Term[];
  private readonly parameters: SymbolValues;
  private readonly borderIndices: number[];
  private made?: Assembly;

  /** The parameters and the fields' values are read at each assembly. The borders are the caller's to fill in. */
  constructor(unknowns: Unknowns, terms: Term[], parameters: SymbolValues, borderIndices: number[] = []) {
    [this.unknowns, this.terms, this.parameters, this.borderIndices] = [unknowns, terms, parameters, borderIndices];
  }

  private get assembly(): Assembly {
    return (this.made ??= assemblyOf(this.unknowns, this.terms, this.borderIndices));
  }

  get matrix(): Assembly['matrix'] {
    return this.assembly.matrix;
  }

  get residual(): Float64Array {
    return this.assembly.residual;
  }

  assemble(withJacobian: boolean): void {
    const { residual, matrix, assemblers, copies, jobs } = this.assembly;
    for (const assembler of assemblers) assembler.prepare(this.parameters);
    for (const [values, copy] of copies) copy.set(values);
    matrix.workspace.run(jobs[withJacobian ? 'jacobian' : 'residual']);
    residual.fill(0);
    for (const { sums, group } of assemblers)
      matrix.workspace.kernels.scatter(sums.byteOffset, group.rows.byteOffset, sums.length, residual.byteOffset);
  }

  /**
   * Hands its memory on to the next system, which ends its matrix, its residual and any solver of them.
   * If it is used again, it makes new ones.
   */
  release(): void {
    this.made?.matrix.workspace.release();
    this.made = undefined;
  }
}
