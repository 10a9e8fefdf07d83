// The Newton system at a steady state, for whatever needs its matrix.
import type { Case } from '../case/model.ts';
import type { BlockMatrix } from '../linalg/matrix.ts';
import type { StudyOptions } from './events.ts';
import { drain } from './homotopy.ts';
import { Progress } from './progress.ts';
import { solveSteady } from './steady.ts';

export interface Linearisation {
  matrix: BlockMatrix;
  columnScale: Float64Array;
  residual: Float64Array;
  assemble(): void;
  /** All that a Newton iteration does to find its step: it assembles, factorises, solves and checks. */
  iterate(): Float64Array;
  /** Whether its factors are in single precision. */
  single(): boolean;
}

/** The Newton system of a case's first study, at its steady state. */
export function linearise(theCase: Case, { refine = 1 }: StudyOptions = {}): Linearisation {
  const [study] = theCase.studies.values();
  const { solver, failure } = drain(solveSteady(theCase, study, refine, new Progress()));
  if (failure) throw new Error(failure.message);
  const { system, gauge, factors } = solver.problem.newton;
  system.assemble(true);
  return {
    matrix: system.matrix,
    columnScale: gauge.scales(),
    residual: system.residual,
    assemble: () => system.assemble(true),
    iterate() {
      system.assemble(true);
      return factors.step(gauge.scales(), (step) => gauge.metric(step));
    },
    single: () => factors.single,
  };
}
