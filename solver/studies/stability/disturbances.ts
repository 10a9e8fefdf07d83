// Small disturbances of a steady flow: the pencil of its equations in time, and its modes.
import type { Expr } from '../../expr/graph.ts';
import type { Unknowns } from '../../fem/fields.ts';
import type { Complex, ComplexVector } from '../../linalg/complex.ts';
import { follow, rightmost } from '../../linalg/eigen.ts';
import type { Eigenpair, Search } from '../../linalg/eigen.ts';
import { valuesOf } from '../../linalg/matrix.ts';
import { Pencil } from '../../linalg/pencil.ts';
import type { Domain } from '../../physics/domain.ts';
import { holdStill } from '../../physics/equations.ts';
import { CONTROLS } from '../../physics/flow.ts';
import type { StudyEvent } from '../events.ts';
import type { Problem } from '../problem.ts';
import { ratesOf } from './rates.ts';
import type { Rates } from './rates.ts';
import { isResolved, resemblance } from './shapes.ts';

export interface Wanted extends Partial<Omit<Search, 'accept'>> {
  /** A formula of x and y. Only modes that displace the surfaces like it count. */
  like?: Expr;
  stage?: string;
}

/** A travelling wave resembles a standing one by 0.71. */
const ALIKE = 0.5;

/** Runs something with some of the solver's controls set, and puts them back. */
export function withControls<Result>({ values }: Domain, controls: Record<string, number>, work: () => Result): Result {
  const before = Object.keys(controls).map((key) => [key, values.get(key) ?? 0] as const);
  for (const [key, value] of Object.entries(controls)) values.set(key, value);
  try {
    return work();
  } finally {
    for (const [key, value] of before) values.set(key, value);
  }
}

export class Disturbances {
  readonly equations: Problem;
  readonly unknowns: Unknowns;
  readonly pencil: Pencil;
  rates!: Rates;
  /** The modes that the last search left out as too fine for the mesh. */
  unresolved: Complex[] = [];

  /** Of a problem's `inTime()` or `spanwise()`. */
  constructor(equations: Problem) {
    [this.equations, this.unknowns] = [equations, equations.system.unknowns];
    this.pencil = new Pencil(equations.system.matrix);
    this.update();
  }

  /** Assembles again, after the state or a parameter has changed on the same mesh. */
  update(): this {
    const { equations, pencil } = this;
    const { domain, state, system, newton } = equations;
    const started = performance.now();
    holdStill(domain, state);
    equations.takeMultipliers();
    const { speed, depth, fastest } = (this.rates = ratesOf(domain, state));
    // A pace above the flow's own rates keeps the difference clear of rounding.
    const pace = 10 * fastest;
    const [jacobian, mass] = [0, pace].map((value) =>
      withControls(domain, { [CONTROLS.pace]: value }, () => {
        system.assemble(true);
        return valuesOf(system.matrix).map((values) => values.slice());
      }),
    );
    mass.forEach((values, g) => {
      for (let k = 0; k < values.length; k++) values[k] = (values[k] - jacobian[g][k]) / pace;
    });
    pencil.set(jacobian, mass);
    pencil.scales = newton.gauge.scales();
    const { fields } = this.unknowns;
    const usual = pencil.scales[fields.findIndex(({ name }) => name === 'velocity')];
    // The smallest cells ride on a contact line, so a displacement is not measured against them.
    pencil.weights = pencil.scales.map((scale, k) =>
      fields[k].name === 'position' ? 1 / depth : usual / (speed * scale),
    );
    equations.progress.timings.assembly += (performance.now() - started) / 1000;
    return this;
  }

  /** The modes that grow fastest or decay slowest, in that order, without those that the mesh cannot carry. */
  *leading({ like, stage = 'Looking for modes', ...search }: Wanted = {}): Generator<StudyEvent, Eigenpair[]> {
    const { unknowns, rates } = this;
    const { domain } = this.equations;
    this.unresolved = [];
    const accept = ({ value, vector }: Eigenpair): boolean => {
      if (like && resemblance(domain, unknowns, vector, like) < ALIKE) return false;
      const resolved = this.resolves(vector);
      if (!resolved) this.unresolved.push(value);
      return resolved;
    };
    const shifts = rightmost(this.pencil, { count: 6, ...rates, ...search, accept });
    for (;;) {
      yield { type: 'stage', stage, unknowns: this.pencil.size };
      const { done, value } = shifts.next();
      if (done) return value;
    }
  }

  resolves(vector: ComplexVector): boolean {
    return isResolved(this.equations.domain, this.unknowns, vector, this.rates);
  }

  /** What a mode of a nearby state has become. On another mesh, give its value alone. */
  follow(known: { value: Complex; vector?: ComplexVector }): Eigenpair | undefined {
    return follow(this.pencil, known, this.rates.slowest);
  }
}
