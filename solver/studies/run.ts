// The solver's front door: check a case, or run one of its studies.
import { CaseError, suggest } from '../case/diagnostics.ts';
import type { Diagnostic } from '../case/diagnostics.ts';
import { layOut } from '../case/layout.ts';
import { loadCase } from '../case/load.ts';
import type { Case, StudySpec } from '../case/model.ts';
import { TooLargeError } from '../linalg/errors.ts';
import { importedMesh } from '../mesh/imported.ts';
import type { Solution } from '../solution.ts';
import { Context } from './context.ts';
import type { Outcome } from './context.ts';
import { continuation } from './continuation/study.ts';
import { varied } from './continuation/varied.ts';
import { meshSequence, withErrorBars } from './errorBars.ts';
import type { Study, StudyOptions } from './events.ts';
import { checkMemory } from './memory.ts';
import { cellsGiven, checkedSize } from './meshing.ts';
import { response, sensitivity } from './stability/response.ts';
import { stability } from './stability/study.ts';
import { transient } from './transient/study.ts';
import { coatingWindow } from './window/study.ts';

/** Every problem that shows without solving anything. */
export function checkCase(text: string): Diagnostic[] {
  try {
    const theCase = loadCase(text);
    const [{ layout }, given] = [layOut(theCase.geometry, theCase.values), cellsGiven(theCase)];
    checkedSize(theCase, layout, theCase.values, 1);
    if (given) importedMesh(given, layout, 1);
    return theCase.warnings;
  } catch (error) {
    if (error instanceof CaseError) return error.diagnostics;
    throw error;
  }
}

function* steady(context: Context, errorBars: boolean): Outcome {
  const { solver, failure } = yield* context.steady();
  solver.problem.system.release();
  const solution =
    errorBars && !failure
      ? yield* withErrorBars(solver, context.refine, (problem, refine) => context.record(problem, true, refine))
      : context.record(solver.problem, !failure);
  if (!failure) yield { type: 'state', solution };
  return { solution, failure };
}

const RUNNERS: {
  [Type in StudySpec['type']]: (context: Context<Extract<StudySpec, { type: Type }>>, errorBars: boolean) => Outcome;
} = {
  steady,
  transient,
  stability,
  response,
  sensitivity,
  continuation,
  window: coatingWindow,
};

function* withinAddresses(outcome: Outcome): Outcome {
  try {
    return yield* outcome;
  } catch (error) {
    throw error instanceof TooLargeError ? CaseError.of(error.message, 'Use fewer elements, or refine less.') : error;
  }
}

/**
 * The first step throws a CaseError if the options are bad, or the mesh would be too large, or too large for the memory.
 * `resumed` is the last state that an earlier run of the same study yielded.
 */
export function* runStudy(theCase: Case, options: StudyOptions = {}, resumed?: Solution): Study {
  const started = performance.now();
  const { study: name = [...theCase.studies.keys()][0], refine = 1 } = options;
  const given = theCase.studies.get(name);
  if (!given) throw CaseError.of(`There is no study "${name}".`, suggest(name, theCase.studies.keys(), 'studies'));
  const study = varied(theCase, given, options.vary);
  const errorBars = options.errorBars ?? study.errorBars ?? false;
  if (errorBars && study.type !== 'steady')
    throw CaseError.of(
      `Error bars are for a steady study, and "${name}" is not one.`,
      'Run it at two refinements, and compare.',
    );
  const finest = errorBars ? meshSequence(theCase, refine).at(-1)! : refine;
  checkMemory(theCase, study, finest);
  const context = new Context(theCase, name, study, refine, resumed);
  const { solution, failure } = yield* withinAddresses(RUNNERS[study.type](context as never, errorBars));
  const { unknowns, iterations, timings } = context.progress;
  const seconds = { total: (performance.now() - started) / 1000, ...timings };
  return { status: failure ? 'failed' : 'converged', solution, failure, unknowns, iterations, seconds };
}
