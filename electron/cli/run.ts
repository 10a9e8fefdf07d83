// `meniscus run`. It solves in this process: there is no window to keep responsive.
import { loadCase } from '../../solver/case/load.ts';
import type { Case } from '../../solver/case/model.ts';
import { statedValue, trendInWords } from '../../solver/post/estimates.ts';
import { HAPPENING_NAMES, placeInWords, stateInWords } from '../../solver/post/course.ts';
import type { CoatingWindow, Column } from '../../solver/sequence.ts';
import type { ContactLine, OutputValue, Remark, Solution, Vec2 } from '../../solver/solution.ts';
import type { StudyEvent, StudyOptions, StudyResult } from '../../solver/studies/events.ts';
import { runStudy } from '../../solver/studies/run.ts';
import { UserError } from '../host/errors.ts';
import { equipSolver } from '../host/jobs/machine.ts';
import { Journal } from './journal.ts';
import type { Noted } from './journal.ts';
import { linearJson, printLinear } from './linear.ts';
import { prepareFolder, writeSolution } from './out.ts';
import { withCase } from './source.ts';
import { count, EXIT, print, printDiagnostics, printError, table } from './terminal.ts';

export interface RunOptions extends StudyOptions {
  set?: Record<string, string>;
  out?: string;
  resume?: boolean;
  json?: boolean;
}

const LEADS = {
  physical: 'Physical limit.',
  numerical: 'No solution was found, for a numerical reason.',
  unknown: 'No solution was found.',
};

export function run(source: string, { set, study, refine, errorBars, vary, out, resume, json }: RunOptions): number {
  if (resume && out === undefined) throw new UserError('--resume needs --out, with the folder of the study.');
  return withCase(source, (text) => {
    const theCase = loadCase(text, set);
    printDiagnostics(theCase.warnings, source);
    if (out !== undefined) prepareFolder(out);

    const options = { study, refine, errorBars, vary };
    const journal = new Journal(theCase, { text, set, options }, out, resume);
    const result =
      journal.result ??
      solveAloud(theCase, options, (event) => event.type === 'state' && journal.add(event.solution), journal.last);
    try {
      journal.end(result);
      if (out !== undefined) writeSolution(out, result.solution);
    } finally {
      // The numbers are worth having even if the disk has filled up meanwhile.
      // The clock runs from the start of the command, so loading and writing count too.
      const handingOver = performance.timeOrigin - Number(process.env.MENISCUS_LAUNCHED) || 0;
      result.seconds = { ...result.seconds, total: (handingOver + performance.now()) / 1000 };
      if (json) printJson(result, journal.happenings);
      else printReport(theCase.title || source, result, journal.happenings);
    }
    if (result.status === 'converged') return EXIT.done;
    printError(failureInWords(result, theCase));
    return EXIT.noSolution;
  });
}

/** Tells of its progress and its warnings on standard error. */
export function solveAloud(
  theCase: Case,
  options: StudyOptions,
  onEvent?: (event: StudyEvent) => unknown,
  resumed?: Solution,
): StudyResult {
  equipSolver();
  const study = runStudy(theCase, options, resumed);
  let [step, long] = [study.next(), resumed !== undefined];
  for (; !step.done; step = study.next()) {
    const event = step.value;
    // A state is told of once it is safe.
    onEvent?.(event);
    if (event.type === 'state' && event.solution.sequence) long = showState(event.solution);
    if (!long) showProgress(event);
  }
  for (const warning of step.value.solution?.warnings ?? []) printError(`warning: ${describe(warning, theCase)}`);
  return step.value;
}

export const failureInWords = ({ failure }: StudyResult, theCase: Case): string =>
  `${LEADS[failure?.cause ?? 'unknown']} ${failure ? describe(failure, theCase) : ''}`;

const plain = (text: string): string => text.replaceAll('−', '-');
const SHOWN_OUTPUTS = 3;

function showState({ sequence, outputs }: Solution): true {
  const { index, done, axes, steps } = sequence!;
  for (const { at, happening } of steps)
    if (happening && happening.kind !== 'end')
      printError(`       ${happeningRow(axes, { at, ...happening }).join('  ')}`);
  const values = Object.entries(outputs)
    .filter(([name]) => name in steps.at(-1)!.outputs && !axes.some((axis) => axis.name === name))
    .slice(0, SHOWN_OUTPUTS)
    .map(([name, { display }]) => `${name} ${display.value.toPrecision(5)} ${display.unit}`.trimEnd());
  const share = `${Math.floor(100 * done)}`.padStart(3);
  printError([`${share} %`, `state ${index}`, plain(stateInWords(sequence!)), ...values].join('  '));
  return true;
}

const happeningRow = (axes: Column[], { kind, at, about }: Noted): string[] => [
  HAPPENING_NAMES[kind],
  plain(placeInWords(axes, at, 6)),
  about,
];

function showProgress(event: StudyEvent): void {
  if (event.type === 'stage') printError(`${event.stage} (${count(event.unknowns, 'unknown')})`);
  if (event.type !== 'iteration') return;
  const { iteration, residual, correction, damping } = event;
  const damped = damping < 1 ? `  damped to ${damping.toPrecision(2)}` : '';
  printError(
    `${String(iteration).padStart(5)}  residual ${residual.toExponential(2).padEnd(8)}  ` +
      `correction ${correction.toExponential(2)}${damped}`,
  );
}

function describe({ message, suggestion, location }: Remark, { dimensionless }: Case): string {
  const lengthUnit = dimensionless ? '' : ' m';
  const [x, y] = location?.map((value) => Number(value.toPrecision(4)) + lengthUnit) ?? [];
  return [message, location && `(At x = ${x}, y = ${y}.)`, suggestion].filter(Boolean).join(' ');
}

function printJson({ status, solution, unknowns, iterations, seconds, failure }: StudyResult, noted: Noted[]): void {
  const outputs = Object.fromEntries(Object.entries(solution?.outputs ?? {}).map(([name, { value }]) => [name, value]));
  const warnings = solution?.warnings.length ? solution.warnings : undefined;
  const lines = solution?.contactLines?.map(({ name, node, pinned, achieved, applied }) => [
    name,
    { achieved, applied, pinned, location: [...solution.points.subarray(2 * node, 2 * node + 2)] },
  ]);
  const contactLines = lines?.length ? Object.fromEntries(lines) : undefined;
  const estimates =
    solution?.meshes &&
    Object.fromEntries(Object.entries(solution.outputs).map(([name, { estimate }]) => [name, estimate]));
  const sequence = solution?.sequence;
  const named = (at: number[]): object => Object.fromEntries(sequence!.axes.map(({ name }, k) => [name, at[k]]));
  const report = {
    status,
    outputs,
    estimates,
    meshes: solution?.meshes,
    contactLines,
    ...(sequence && {
      states: sequence.index + 1,
      at: named(sequence.steps.at(-1)!.at),
      happenings: noted.map((each) => ({ ...each, at: named(each.at) })),
      window: sequence.window,
    }),
    ...linearJson(solution),
    unknowns,
    iterations,
    seconds,
    failure,
    warnings,
  };
  process.stdout.write(`${JSON.stringify(report)}\n`);
}

function outputRow([name, output]: [string, OutputValue]): string[] {
  const { display, estimate, about } = output;
  const stated = estimate ? statedValue(output, 6).replaceAll('−', '-') : display.value.toPrecision(6);
  const quantity = Number.isNaN(display.value) ? 'no value' : `${stated} ${display.unit}`.trimEnd();
  return [name, quantity, [estimate && `(${trendInWords(estimate)})`, about].filter(Boolean).join(' ')];
}

function angleRow({ name, pinned, achieved, applied }: ContactLine): string[] {
  const notes = ['Contact angle', pinned && 'pinned', applied !== undefined && `applied ${applied.toFixed(2)} deg`];
  return [`angle(${name})`, `${achieved.toFixed(2)} deg`, notes.filter(Boolean).join(', ')];
}

function printWindow(axes: Column[], { edges, notes }: CoatingWindow): void {
  const place = (at: Vec2): string => plain(placeInWords(axes, [...at], 3));
  const rows = edges
    .filter(({ kind }) => kind !== 'range')
    .map(({ name, correlation, points, kind }) => [
      name,
      kind === 'untraced' ? '' : correlation === undefined ? 'computed' : `correlation: ${correlation}`,
      `from ${place(points[0])} to ${place(points.at(-1)!)}`,
    ]);
  if (rows.length > 0) print(table(rows, '  '));
  for (const note of notes) print(note);
}

function printReport(title: string, result: StudyResult, noted: Noted[]): void {
  const { status, failure, solution, unknowns, iterations, seconds } = result;
  const limited = failure?.cause === 'physical';
  const verdict = status === 'converged' ? 'converged in' : limited ? 'met a physical limit in' : 'did not converge in';
  print(
    `${title}: ${verdict} ${count(iterations, 'iteration')}, ${count(unknowns, 'unknown')}, ` +
      `${seconds.total.toFixed(2)} s`,
  );
  const sequence = solution?.sequence;
  if (sequence) {
    const events = noted.filter(({ kind }) => kind !== 'regrid').map((each) => happeningRow(sequence.axes, each));
    if (events.length > 0) print(table(events, '  '));
    if (sequence.window) printWindow(sequence.axes, sequence.window);
    print(`The last of ${count(sequence.index + 1, 'state')} is at ${plain(stateInWords(sequence))}.`);
  }
  const rows = Object.entries(solution?.outputs ?? {}).map(outputRow);
  rows.push(...(solution?.contactLines ?? []).map(angleRow));
  if (rows.length === 0) return;
  if (limited) print('These are from the last state reached, which is no answer for the settings given:');
  else if (status !== 'converged') print('These are from the best state reached, which is not a solution:');
  print(table(rows, '  '));
  if (solution) printLinear(solution);
}
