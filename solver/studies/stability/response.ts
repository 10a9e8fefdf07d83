// How outputs answer to a small change of a parameter p that goes as exp(iωt):  (J + iωM) q = −∂R/∂p.
// A sensitivity is the same at ω = 0, with all the case's constraints in force.
import { CaseError } from '../../case/diagnostics.ts';
import type { Input, ResponseSpec, SensitivitySpec } from '../../case/studies/response.ts';
import { reported } from '../../case/units.ts';
import { symbolsOf } from '../../expr/graph.ts';
import { normIn } from '../../fem/metric.ts';
import { SparseLu } from '../../linalg/lu.ts';
import type { Variable } from '../../linear.ts';
import { restingState } from '../../physics/equations.ts';
import { CONTROLS } from '../../physics/flow.ts';
import { sticks } from '../../physics/wall.ts';
import type { Solution } from '../../solution.ts';
import type { Context, Outcome } from '../context.ts';
import { parameterScale } from '../gauge.ts';
import { meshDrawing } from '../meshing.ts';
import { measure } from '../problem.ts';
import type { Problem } from '../problem.ts';
import { outputsNow } from '../record.ts';
import { startingValues } from '../restore.ts';
import { Disturbances, withControls } from './disturbances.ts';

/** Central differences with this step leave an error near 1e-10. */
const STEP = 1e-5;

/** The derivative of something as the unknowns and the parameters move together. */
function slopeOf(
  { domain, system: { unknowns }, newton }: Problem,
  { direction, change }: { direction?: Input['direction']; change?: Float64Array },
  read: () => ArrayLike<number>,
): Float64Array {
  const steady = unknowns.read();
  const moves = [...(direction ?? [])].map(([key, rate]) => ({ key, rate, value: domain.values.get(key)! }));
  const size = Math.max(
    change ? normIn(newton.gauge.metric(change.map(() => 0)), change) : 0,
    ...moves.map(({ key, rate }) => Math.abs(rate) / parameterScale(domain, key)),
  );
  const step = STEP / (size || 1);
  const move = (by: number): void => {
    unknowns.write(steady, change, change ? by : 0);
    for (const { key, rate, value } of moves) domain.values.set(key, value + by * rate);
    domain.redraw();
  };
  const [ahead, behind] = [step, -step].map((by) => (move(by), Float64Array.from(read())));
  move(0);
  return ahead.map((value, k) => (value - behind[k]) / (2 * step));
}

function forcing(problem: Problem, { direction }: Input): Float64Array {
  const { system } = problem;
  return slopeOf(problem, { direction }, () => (system.assemble(false), system.residual)).map((value) => -value);
}

/** A constraint without a value holds what the case draws, and that moves with the input too. */
function addRedrawing(
  { case: theCase, progress }: Context,
  problem: Problem,
  { direction }: Input,
  force: Float64Array,
): void {
  const drawn = theCase.constraints.filter(({ at, free }) => !at && problem.system.equations.has(free));
  if (drawn.length === 0) return;
  const slopes = slopeOf(problem, { direction }, () => {
    const values = startingValues(theCase);
    for (const key of direction.keys()) values.set(key, problem.domain.values.get(key)!);
    const { domain } = meshDrawing(theCase, values, 1, progress.timings);
    return measure(
      domain,
      restingState(domain),
      drawn.map(({ hold }) => hold),
    );
  });
  drawn.forEach(({ free }, k) => (force[problem.system.indexOf(free)] += slopes[k]));
}

/** Why the equations in hand cannot tell what an input does, if they cannot. */
function obstacle({ domain }: Problem, { direction }: Input, force: Float64Array): string | undefined {
  const held = domain.boundaries('wall').filter((wall) => sticks(domain, wall));
  if (held.some(({ slip }) => [...symbolsOf(slip)].some((key) => direction.has(key))))
    return 'a wall without slip obeys other equations than one with a little';
  return force.every(Number.isFinite) ? undefined : 'the equations have no value on one side of it';
}

function inputsOf({ inputs }: ResponseSpec | SensitivitySpec): Input[] {
  if (Array.isArray(inputs)) return inputs;
  throw CaseError.of(inputs.message, inputs.suggestion);
}

/** The inputs that can be disturbed, each with its push on the equations, and the outputs that are watched. */
function prepare(
  context: Context<Context['study'] & (ResponseSpec | SensitivitySpec)>,
  problem: Problem,
  solution: Solution,
): {
  pushes: { input: Input; force: Float64Array; unit: number }[];
  variables: { inputs: Variable[]; outputs: Variable[] };
  watch: () => number[];
} {
  const { study, case: theCase } = context;
  const pushes = inputsOf(study).flatMap((input) => {
    const force = forcing(problem, input);
    const why = obstacle(problem, input, force);
    if (why)
      solution.warnings.push({
        message: `"${input.name}" is left out: ${why}.`,
        suggestion: 'Give it a value a little further in.',
      });
    return why ? [] : [{ input, force, unit: reported(1, theCase.parameters.get(input.name)!.dimension) }];
  });
  const inputs = pushes.map(({ input: { name } }) => ({
    ...context.column(name),
    value: solution.provenance.values![name].value,
  }));
  const outputs = study.of.map((name) => {
    const [{ value, unit }, { display, dimension }] = [solution.outputs[name], theCase.outputs.get(name)!];
    return {
      name,
      value,
      unit,
      display: display ? { ...display, size: reported(display.size, dimension) } : { unit, size: 1 },
    };
  });
  const watch = (): number[] => {
    const now = outputsNow(problem.domain, problem.state, study.of);
    return study.of.map((name) => now[name]);
  };
  return { pushes, variables: { inputs, outputs }, watch };
}

export function* sensitivity(context: Context<Context['study'] & SensitivitySpec>): Outcome {
  inputsOf(context.study);
  const { solver, failure } = yield* context.steady();
  const solution = context.record(solver.problem, !failure);
  if (failure) return { solution, failure };
  const problem = solver.problem.twin();
  const { system, newton } = problem;
  const { pushes, variables, watch } = prepare(context, problem, solution);
  system.assemble(true);
  const lu = new SparseLu(system.matrix);
  lu.factor(newton.gauge.scales());
  const columns: Float64Array[] = [];
  for (const { input, force, unit } of pushes) {
    yield { type: 'stage', stage: `Sensitivity to ${input.name}`, unknowns: force.length };
    addRedrawing(context, problem, input, force);
    columns.push(slopeOf(problem, { ...input, change: lu.solve(force) }, watch).map((value) => value / unit));
  }
  solution.sensitivity = {
    ...variables,
    derivatives: variables.outputs.map((_, o) => columns.map((column) => column[o])),
  };
  yield { type: 'state', solution };
  return { solution };
}

/** Takes out the jumps of whole turns. A delay makes the phase linear in the frequency, which foretells each next one. */
function unwound(phases: number[], frequencies: number[]): number[] {
  const whole: number[] = [];
  phases.forEach((phase, k) => {
    const delay = k > 1 ? (whole[k - 1] - whole[k - 2]) / (frequencies[k - 1] - frequencies[k - 2]) : 0;
    const expected = k > 0 ? whole[k - 1] + Math.min(0, delay) * (frequencies[k] - frequencies[k - 1]) : 1e-6;
    whole.push(phase - 360 * Math.round((phase - expected) / 360));
  });
  return whole;
}

export function* response(context: Context<Context['study'] & ResponseSpec>): Outcome {
  inputsOf(context.study);
  const { solver, failure } = yield* context.steady();
  const solution = context.record(solver.problem, !failure);
  if (failure) return { solution, failure };
  const problem = solver.problem.inTime();
  const disturbances = withControls(problem.domain, { [CONTROLS.wallsMove]: 1 }, () => new Disturbances(problem));
  const { pencil, rates } = disturbances;
  const { pushes, variables, watch } = prepare(context, problem, solution);

  const [leading] = yield* disturbances.leading({ count: 1, stage: 'Checking stability' });
  if (leading?.value.re > 0)
    solution.warnings.push({
      message: 'The steady flow is unstable, so a disturbance would grow, and not settle to this response.',
      suggestion: 'A stability study shows the mode.',
    });

  const { samples } = context.study;
  const [low, high] = [rates.slowest / 10, Math.max(rates.speed / rates.depth, 30 * rates.slowest)];
  const frequencies =
    context.study.frequencies ??
    Array.from({ length: samples }, (_, k) => (low * (high / low) ** (k / (samples - 1))) / (2 * Math.PI));
  const table = (): number[][][] => variables.outputs.map(() => pushes.map(() => []));
  const [gains, phases] = [table(), table()];
  const rough = new Map<string, number>();
  for (const [k, frequency] of frequencies.entries()) {
    yield { type: 'stage', stage: `Frequency ${k + 1} of ${frequencies.length}`, unknowns: pencil.size };
    const inverse = pencil.invert({ re: 0, im: 2 * Math.PI * frequency });
    pushes.forEach(({ input, force, unit }, i) => {
      const answer = inverse({ re: force });
      if (!rough.has(input.name) && !disturbances.resolves(answer)) rough.set(input.name, frequency);
      const inPhase = slopeOf(problem, { ...input, change: answer.re }, watch);
      const ahead = answer.im ? slopeOf(problem, { change: answer.im }, watch) : inPhase.map(() => 0);
      inPhase.forEach((re, o) => {
        gains[o][i].push(Math.hypot(re, ahead[o]) / unit);
        phases[o][i].push((Math.atan2(ahead[o], re) * 180) / Math.PI);
      });
    });
  }
  if (rough.size > 0)
    solution.warnings.push({
      message: `From a frequency of ${Math.min(...rough.values()).toPrecision(3)}, the waves made by ${[...rough.keys()].join(', ')} are too short for the mesh.`,
      suggestion: 'Refine the mesh, or end the range sooner.',
    });
  solution.response = {
    ...variables,
    frequencies,
    gains,
    phases: phases.map((each) => each.map((own) => unwound(own, frequencies))),
  };
  yield { type: 'state', solution };
  return { solution };
}
