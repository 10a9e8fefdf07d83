// Turns the solver's state into a Solution, and checks it for signs that it should not be trusted.
import { localExpr, measurementsIn } from '../case/measure.ts';
import { apply, mul, ONE, symbol, symbolsOf } from '../expr/graph.ts';
import type { Expr } from '../expr/graph.ts';
import type { System } from '../fem/system.ts';
import { SparseLu } from '../linalg/lu.ts';
import type { Domain } from '../physics/domain.ts';
import { setsPressure } from '../physics/equations.ts';
import type { FlowState } from '../physics/equations.ts';
import { streamFunctionSystem } from '../physics/streamFunction.ts';
import { moves } from '../physics/wall.ts';
import { coarsenessWarnings } from '../post/coarseness.ts';
import { derivedFields } from '../post/derived.ts';
import { Gauger, outputsOf } from '../post/measure.ts';
import { measuredRateWarnings } from '../post/measuredRates.ts';
import { lineSettingOf } from '../post/wettingSetting.ts';
import { judgeLine, warningsOf } from '../post/wettingVerdict.ts';
import { wettingLinesOf } from '../post/wettingWedges.ts';
import type { Provenance, Remark, Solution } from '../solution.ts';
import { foldedCell, greatest, largestViscosity, speedScale } from './gauge.ts';
import { snapshotOf } from './snapshot.ts';
import type { Snapshot } from './snapshot.ts';

interface StreamSolver {
  domain: Domain;
  velocity: Float64Array;
  values: Float64Array;
  system: System;
  lu: SparseLu;
}

/** Those of the last mesh, since a study records many states on one. */
let kept: StreamSolver | undefined;

function streamSolverOf(domain: Domain): StreamSolver {
  if (kept?.domain === domain) return kept;
  kept?.system.release();
  kept = undefined;
  const [velocity, values] = [new Float64Array(2 * domain.nodeCount), new Float64Array(domain.nodeCount)];
  const system = streamFunctionSystem(domain, velocity, values);
  return (kept = { domain, velocity, values, system, lu: new SparseLu(system.matrix) });
}

/** Zero where it is least on the boundary. */
export function streamFunctionOf(domain: Domain, state: FlowState): Float64Array {
  if (foldedCell(domain.mesh)) return new Float64Array(domain.nodeCount);
  const { velocity, values, system, lu } = streamSolverOf(domain);
  velocity.set(state.velocity);
  values.fill(0);
  system.assemble(true);
  lu.factor(new Float64Array(system.unknowns.size).fill(1));
  system.unknowns.write(system.unknowns.read(), lu.solve(system.residual), -1);
  const least = domain
    .nodesOf({ curves: [...domain.conditions.keys()] })
    .reduce((low, node) => Math.min(low, values[node]), Infinity);
  return values.map((value) => value - least);
}

function unresolvedLines({ case: theCase, values }: Domain, flow: Snapshot): Remark[] {
  if (flow.contactLines.every(({ pinned }) => pinned)) return [];
  return wettingLinesOf(flow).flatMap((line) =>
    warningsOf(line, judgeLine(line, lineSettingOf({ theCase, values }, flow, line), true)),
  );
}

const round = (expr: Expr): Expr => mul(expr, symbol('girth'));

/** Where no boundary sets the pressure, nothing lets the liquid adjust its flow either. */
function imbalance(domain: Domain, state: FlowState, gauger: Gauger): Remark[] {
  const over = { curves: [...domain.conditions].flatMap(([curve, { kind }]) => (kind === 'interface' ? [] : [curve])) };
  const speed = localExpr('normalSpeed');
  const [net, gross, area] = [speed, apply('abs', speed), ONE].map((expr) => gauger.integral(round(expr), over));
  if (Math.abs(net) <= 1e-3 * gross + 1e-4 * area * speedScale(domain, state)) return [];
  const message = `The given velocities do not balance: ${((100 * Math.abs(net)) / gross).toPrecision(2)} % of all the flow across the boundary is ${net > 0 ? 'made' : 'lost'} inside.`;
  return [{ message, suggestion: 'Make the flow rates equal, or let an outlet have a pressure in place of a speed.' }];
}

/** Nothing drives the liquid from outside, and its speed is far below what its pressure could drive. */
function isAtRest(domain: Domain, { velocity, pressures }: FlowState): boolean {
  const fastest = greatest(velocity);
  const dragged =
    domain.surfaces.some(({ heatedTension }) => heatedTension) ||
    domain.boundaries('wall').some((wall) => moves(domain, wall));
  const openings = [...domain.boundaries('inflow'), ...domain.boundaries('outlet')].flatMap(({ curves }) => curves);
  const drive = Math.max(
    greatest(pressures[0]) * domain.size,
    ...domain.surfaces.map(({ tension }) => domain.value(tension)),
  );
  return fastest === 0 || (!dragged && openings.length < 2 && fastest * largestViscosity(domain) < 1e-3 * drive);
}

/** Where no boundary sets the pressure, its mean is made zero. */
function levelled(domain: Domain, flow: Snapshot): Gauger {
  const gauger = new Gauger(domain.case, flow, domain.values);
  if (setsPressure(domain)) return gauger;
  const [total, volume] = [symbol('p'), ONE].map((expr) =>
    gauger.integral(round(expr), { patches: [...domain.zones.keys()] }),
  );
  flow.fields.pressure.values = flow.fields.pressure.values.map((value) => value - total / volume);
  return gauger;
}

/** The case's outputs alone, or some of them, which costs far less than a whole solution. */
export function outputsNow(domain: Domain, state: FlowState, names?: string[]): Record<string, number> {
  const wanted = new Map([...domain.case.outputs].filter(([name]) => names?.includes(name) ?? true));
  const used = new Set([...wanted.values()].flatMap(({ expr }) => measurementsIn(expr, domain.case.measurements)));
  const measurements = domain.case.measurements.filter((each) => used.has(each));
  const needs = (name: string): boolean => measurements.some(({ of }) => symbolsOf(of).has(name));
  const flow = snapshotOf(domain, state, needs('streamFunction') ? streamFunctionOf(domain, state) : undefined);
  const gauger = needs('p') ? levelled(domain, flow) : new Gauger(domain.case, flow, domain.values);
  const { outputs } = outputsOf({ ...domain.case, outputs: wanted, measurements }, gauger);
  return Object.fromEntries(Object.entries(outputs).map(([name, { value }]) => [name, value]));
}

export function recordSolution(domain: Domain, state: FlowState, provenance: Provenance, converged: boolean): Solution {
  const theCase = domain.case;
  const flow = { ...snapshotOf(domain, state, streamFunctionOf(domain, state)), atRest: isAtRest(domain, state) };
  const { fields } = flow;
  const gauger = levelled(domain, flow);
  const { outputs, warnings } = outputsOf(theCase, gauger);
  if (converged) {
    const viscosities = flow.regions.map(({ material }) => domain.value(theCase.materials.get(material)!.viscosity));
    const unbalanced = setsPressure(domain) ? [] : imbalance(domain, state, gauger);
    // Liquid that is made at a point strains any mesh, and a finer one is no cure.
    const doubts = unbalanced.length > 0 ? unbalanced : coarsenessWarnings(flow, viscosities, domain.size);
    warnings.push(...unresolvedLines(domain, flow), ...doubts);
    warnings.push(...measuredRateWarnings(theCase, flow, gauger, domain.values));
  }
  return {
    ...flow,
    fields: { ...fields, ...derivedFields(theCase, flow, gauger) },
    outputs,
    converged,
    warnings,
    provenance,
  };
}
