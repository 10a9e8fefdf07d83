// A flow on one mesh, with the parameters that the solver may change as unknowns beside it.
import { CaseError } from '../case/diagnostics.ts';
import { formsInterfaces } from '../case/formation.ts';
import { measurementsIn } from '../case/measure.ts';
import type { Case, Constraint } from '../case/model.ts';
import { sub, symbolsOf } from '../expr/graph.ts';
import type { Expr } from '../expr/graph.ts';
import { evaluate } from '../expr/program.ts';
import { BorderedSystem } from '../fem/bordered.ts';
import { valueAt } from '../fem/fields.ts';
import { Newton } from '../fem/newton.ts';
import type { NewtonFailure, NewtonOptions } from '../fem/newton.ts';
import { measureContactLine, PINNING, shortOfEdge } from '../physics/contactLine.ts';
import type { Domain } from '../physics/domain.ts';
import { flowEquations, holdStill } from '../physics/equations.ts';
import type { FlowState } from '../physics/equations.ts';
import { CONTROLS } from '../physics/flow.ts';
import type { Flow } from '../physics/flow.ts';
import { STIFFENING } from '../physics/ellipticMotion.ts';
import { feelsRates } from '../physics/liquid.ts';
import { Gauger } from '../post/measure.ts';
import type { StudyEvent } from './events.ts';
import { gaugeOf, parameterScale, speedScale } from './gauge.ts';
import { holding } from './holding.ts';
import type { Progress } from './progress.ts';
import { streamFunctionOf } from './record.ts';
import { figureOf, regrid, strainSince } from './regrid.ts';
import type { Figure, Regridding } from './regrid.ts';
import { snapshotOf } from './snapshot.ts';

export type Attempt = Generator<StudyEvent, NewtonFailure | undefined>;

/** A constraint that is in force, with its value settled. */
export type Hold = Constraint & { at: Expr };

/** For states on the way, which only have to lead to the next. */
export const ROUGHLY: NewtonOptions = { tolerance: 1e-3, iterations: 7, leastDamping: 0.2 };

export function measure(domain: Domain, state: FlowState, formulas: Expr[]): number[] {
  const measurements = new Set(formulas.flatMap((formula) => measurementsIn(formula, domain.case.measurements)));
  const needsStream = [...measurements].some(({ of }) => symbolsOf(of).has('streamFunction'));
  const gauger = new Gauger(
    domain.case,
    snapshotOf(domain, state, needsStream ? streamFunctionOf(domain, state) : undefined),
    domain.values,
  );
  const values = gauger.takeAll(domain.case.measurements.filter((each) => measurements.has(each)));
  return formulas.map((formula) => evaluate(formula, values));
}

export function checkSpanwise(theCase: Case): void {
  const cure = 'Remove "spanwise".';
  if (theCase.coordinates.kind !== 'planar')
    throw CaseError.of('Only a planar flow can be disturbed across its plane.', cure);
  if (formsInterfaces(theCase))
    throw CaseError.of('A flow with interface formation cannot be disturbed across its plane.', cure);
}

export class Problem {
  readonly domain: Domain;
  readonly state: FlowState;
  readonly system: BorderedSystem;
  readonly newton: Newton;
  readonly progress: Progress;
  readonly flow: Flow;
  readonly keys: string[];
  private readonly figure: Figure;
  private readonly thinning: boolean;
  private original?: Problem;
  holds: Hold[] = [];

  /** Without `keys` the surfaces are frozen. With them the mesh moves, and those parameters may. */
  constructor(domain: Domain, state: FlowState, progress: Progress, keys?: string[]) {
    const { flow, unknowns, terms } = flowEquations(domain, state, keys !== undefined);
    const parameters = {
      values: domain.values,
      scale: (key: string): number => parameterScale(domain, key, speedScale(domain, state)),
      set(key: string, value: number): void {
        if (value === domain.values.get(key)) return;
        domain.values.set(key, value);
        domain.redraw();
      },
    };
    [this.domain, this.state, this.progress, this.flow, this.keys] = [domain, state, progress, flow, keys ?? []];
    this.system = new BorderedSystem(unknowns, terms, parameters, this.keys);
    this.newton = new Newton(this.system, gaugeOf(domain, unknowns, state), progress.timings);
    this.figure = figureOf(domain.mesh);
    this.thinning = feelsRates(domain.case);
  }

  /** Puts these constraints in force. Every other parameter keeps its value. */
  hold(holds: Hold[] = this.holds): this {
    this.holds = holds;
    this.system.equations.clear();
    for (const { hold, at, free } of holds)
      this.system.equations.set(free, holding(this.flow, this.state, sub(hold, at)));
    return this;
  }

  /**
   * The same mesh and state, shared with this problem, under the equations of true time. Only physical constraints stay
   * in force. With the control `pace` at s, its Jacobian is that of the steady flow plus s times the mass matrix.
   * After the shared state has changed, `holdStill` makes that true again.
   */
  inTime(keys: string[] = []): Problem {
    const holds = this.holds.filter(({ physical }) => physical);
    const state = holdStill(this.domain, { ...this.state, past: undefined });
    return this.twin(state, holds, keys);
  }

  /**
   * As `inTime`, for disturbances that go as cos βz across a planar flow. Only the Jacobian has a meaning. The control
   * `spanwise` holds β, and may be changed later, but not to or from zero: only there do constraints bind.
   */
  spanwise(beta: number): Problem {
    const { domain } = this;
    checkSpanwise(domain.case);
    domain.values.set(CONTROLS.spanwise, beta);
    const holds = this.holds.filter(({ physical }) => physical && beta === 0);
    const state = holdStill(domain, { ...this.state, past: undefined, across: new Float64Array(domain.nodeCount) });
    return this.twin(state, holds);
  }

  /** Other equations on the same mesh, which may move. */
  twin(state = this.state, holds = this.holds, keys: string[] = []): Problem {
    const twin = new Problem(this.domain, state, this.progress, [...holds.map(({ free }) => free), ...keys]);
    twin.original = this;
    twin.takeMultipliers();
    return twin.hold(holds);
  }

  /** The forces that hold a twin's boundaries are its own unknowns, and its Jacobian is right only with their values. */
  takeMultipliers(): void {
    for (const name of this.original ? ['reaction', 'pressure gradient', PINNING] : []) {
      const [own, given] = [this, this.original!].map(({ system }) => system.unknowns.named(name));
      own.forEach(({ values }, k) => (values as Float64Array).set(given[k]?.values ?? []));
    }
  }

  /** Returns the function that comes back to the present state. */
  mark(): () => this {
    const [vector, pinned] = [this.system.unknowns.read(), [...this.state.pinned]];
    return () => {
      this.system.unknowns.write(vector);
      this.state.pinned.clear();
      for (const point of pinned) this.state.pinned.add(point);
      return this;
    };
  }

  get strain(): number {
    return strainSince(this.figure, this.domain.mesh);
  }

  /**
   * The same state on a fresh mesh, not yet converged there. Its spacing is held as the case asks, as firmly as on
   * this mesh, or more firmly, which cures a mesh that buckles.
   */
  regridded(
    refine: number,
    held: 'asAsked' | 'alike' | 'firmer' = 'alike',
    changes: Pick<Regridding, 'change' | 'dissolve'> = {},
  ): Problem | undefined {
    const now = this.domain.values.get(STIFFENING)!;
    const stiffening = { asAsked: 0, alike: now, firmer: Math.min(40, 2 * now + 8) }[held];
    // This problem is seldom needed again, and the next can have its memory.
    this.system.release();
    const fresh = regrid(this.domain, this.state, { refine, stiffening, ...changes }, this.progress.timings);
    return fresh && new Problem(fresh.domain, fresh.state, this.progress, this.keys).hold(this.holds);
  }

  /**
   * Gibbs's condition: pins a line that has passed its edge, and frees one that the edge would have to pull.
   * Returns the node of a line that switched.
   */
  switchPins(): number | undefined {
    const { domain, state } = this;
    const { fields, nodes } = this.system.unknowns;
    const switching = domain.contactLines.filter((line) => {
      if (!state.pinned.has(line.point)) return shortOfEdge(domain, line) < -1e-9 * domain.size;
      const force = fields.find(({ name }, k) => name === PINNING && nodes[k] === line.node);
      return force && valueAt(force, line.node) < -1e-6 && measureContactLine(domain, line, state).achieved < 180;
    });
    for (const { point } of switching) if (!state.pinned.delete(point)) state.pinned.add(point);
    return switching[0]?.node;
  }

  iterate(stage: string, options: NewtonOptions): Attempt {
    // Where a thinning liquid comes to rest, Newton's steps overshoot at first, however near the start was.
    const { iterations = 30, leastDamping = 1e-3 } = options;
    const patience = this.thinning ? { iterations: 2 * iterations, leastDamping: leastDamping / 5 } : {};
    return this.progress.solve(stage, this.domain, this.newton, { ...options, ...patience });
  }

  /** Iterates until each line is on the right side of Gibbs's condition as well. */
  *converge(stage: string, options: NewtonOptions): Attempt {
    let failure = yield* this.iterate(stage, options);
    for (let round = 0, node; !failure && (node = this.switchPins()) !== undefined; round++) {
      if (round === 3) return { cause: 'undecided', node };
      failure = yield* this.iterate(stage, { ...options, leastDamping: 0.05, iterations: 12, reuse: false });
    }
    return failure;
  }
}
