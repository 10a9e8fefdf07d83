// Formulas of a finished solution: as fields to look at, along lines, and as single numbers.
import { CaseError } from '../case/diagnostics.ts';
import { localDimension, localExpr } from '../case/measure.ts';
import { LIQUID_NAMES } from '../case/model.ts';
import type { Case } from '../case/model.ts';
import { FormulaError } from '../case/syntax.ts';
import { NUMBER, reported, unitName } from '../case/units.ts';
import { perform, symbol, symbolsOf } from '../expr/graph.ts';
import type { Expr } from '../expr/graph.ts';
import { evaluate, flatten } from '../expr/program.ts';
import { radialAxis } from '../solution.ts';
import type { Solution } from '../solution.ts';
import { nodalMeans } from './derived.ts';
import type { Lattice } from './lattice.ts';
import { Gauger } from './measure.ts';
import { POLYMER, reflectFlow, reflectPoints, reflectTensor } from './mirror.ts';
import type { Mirror } from './mirror.ts';
import { localsAt } from './probe.ts';
import type { Locals, Spot } from './probe.ts';

/** A quantity that varies from place to place. Its values are SI, with degrees for angles. */
export interface Scalar {
  formula: string;
  /** A standard quantity's name, or else the formula. */
  label: string;
  unit: string;
  /** It uses the normal, so it has values on curves only. */
  needsCurve: boolean;
  /**
   * From the true quadratic fields. With a mirror, the value at the spot's image: a planar flow's vorticity changes
   * sign there, whereas a round flow is the same all round.
   */
  at(spot: Spot, mirror?: Mirror): number;
  /** For pictures: gradients are first averaged to the nodes, so that nothing jumps between cells of one liquid. */
  on(lattice: Lattice, mirror?: Mirror): Float64Array;
  /** The same, at the solution's own nodes. */
  atNodes(mirror?: Mirror): Float64Array;
}

/** The quantities to offer by name, by their formulas. Those of `curves` exist on curves only. */
export function standardQuantities({
  coordinates,
  fields: stored = {},
}: Pick<Solution, 'coordinates'> & Partial<Pick<Solution, 'fields'>>): Record<
  'fields' | 'curves',
  Map<string, string>
> {
  const radial = radialAxis(coordinates);
  const [x, y] = [0, 1].map((axis) => (radial === undefined ? 'xy'[axis] : axis === radial ? 'radial' : 'axial'));
  const fields = {
    speed: 'Speed',
    u: `Velocity, ${x}`,
    v: `Velocity, ${y}`,
    p: 'Pressure',
    streamFunction: 'Stream function',
    shearRate: 'Shear rate',
    vorticity: 'Vorticity',
    stressXX: `Normal stress, ${x}`,
    stressYY: `Normal stress, ${y}`,
    stressXY: 'Shear stress',
    ...(radial !== undefined && { stressHoop: 'Hoop stress' }),
    ...Object.fromEntries(LIQUID_NAMES.flatMap((name) => (name in stored ? [[name, stored[name].label]] : []))),
  };
  const curves = {
    shearStress: 'Wall shear stress',
    tractionX: `Traction, ${x}`,
    tractionY: `Traction, ${y}`,
    normalSpeed: 'Outward velocity',
    ...('temperature' in stored && { heatFlux: 'Outward heat flux' }),
  };
  return { fields: new Map(Object.entries(fields)), curves: new Map(Object.entries(curves)) };
}

/** The names of the solution's own fields stand for their formulas. */
export const ALIASES = new Map([
  ['velocity', 'speed'],
  ['pressure', 'p'],
]);
const GRADIENT = ['dudx', 'dudy', 'dvdx', 'dvdy'] as const;
const RATES = [...GRADIENT, 'hoopRate'] as const;

const isAmong = (names: readonly string[], name: string): boolean => names.includes(name);

function componentOf(pairs: Float64Array, axis: number): Float64Array {
  const component = new Float64Array(pairs.length / 2);
  for (let node = 0; node < component.length; node++) component[node] = pairs[2 * node + axis];
  return component;
}

/** So many points are taken through each operation in turn, which spares the interpreter's cost at each point. */
const BATCH = 512;

/** A formula at `count` points, times `scale`. Each symbol has a value for each point, or one for all. */
function evaluateAll(
  expr: Expr,
  scale: number,
  count: number,
  valuesOf: (name: string) => Float64Array | number,
): Float64Array {
  const { instructions, results } = flatten([expr]);
  const inputs = instructions.map((step) =>
    step.op === 'symbol' ? valuesOf(step.name) : step.op === 'constant' ? step.value : NaN,
  );
  const registers = inputs.map((input) => new Float64Array(BATCH).fill(typeof input === 'number' ? input : NaN));
  const result = new Float64Array(count);
  for (let first = 0; first < count; first += BATCH) {
    const size = Math.min(BATCH, count - first);
    instructions.forEach((step, k) => {
      const [input, own] = [inputs[k], registers[k]];
      if (typeof input !== 'number') own.set(input.subarray(first, first + size));
      if (!('args' in step)) return;
      const [a, b = a, c = a] = step.args.map((arg) => registers[arg]);
      // Nearly all operations are these two, and looking one up costs more than doing it.
      if (step.op === 'add') for (let i = 0; i < size; i++) own[i] = a[i] + b[i];
      else if (step.op === 'mul') for (let i = 0; i < size; i++) own[i] = a[i] * b[i];
      else for (let i = 0; i < size; i++) own[i] = perform(step.op, a[i], b[i], c[i]);
    });
    for (let i = 0; i < size; i++) result[first + i] = scale * registers[results[0]][i];
  }
  return result;
}

export class Reading {
  readonly case: Case;
  readonly solution: Solution;
  /** The parameters as they are in this state. */
  readonly values: ReadonlyMap<string, number>;
  private readonly nodal = new Map<string, Float64Array>();
  private readonly images = new WeakMap<Mirror, Map<string, Float64Array>>();

  /** `theCase` is the one that was solved, with the same settings. */
  constructor(theCase: Case, solution: Solution) {
    [this.case, this.solution] = [theCase, solution];
    this.values = new Map([...theCase.values, ...Object.entries(solution.provenance.changed ?? {})]);
  }

  private compile(
    formula: string,
    local: boolean,
  ): ReturnType<Case['compile']> & { gauger: Gauger; values: ReadonlyMap<string, number> } {
    try {
      const compiled = this.case.compile(formula, local);
      const gauger = new Gauger(this.case, this.solution, this.values);
      return { ...compiled, gauger, values: gauger.takeAll(compiled.measurements) };
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      throw CaseError.of(`In the formula "${formula}": ${error.message}`, error.suggestion);
    }
  }

  /** Anything that an output may be, such as forceX(web). Throws a CaseError for a bad formula. */
  measure(formula: string): { value: number; unit: string } {
    const { expr, dimension = NUMBER, values } = this.compile(formula, false);
    return { value: reported(evaluate(expr, values), dimension), unit: unitName(dimension) };
  }

  /** Anything that may stand inside a measure, such as p - p(lip). Throws a CaseError for a bad formula. */
  scalar(written: string): Scalar {
    const formula = ALIASES.get(written.trim()) ?? written.trim();
    const { fields, curves } = standardQuantities(this.solution);
    const label = fields.get(formula) ?? curves.get(formula);
    const { expr, dimension = NUMBER, gauger, values } = label ? this.standard(formula) : this.compile(formula, true);
    const [scale, field, used] = [reported(1, dimension), gauger.field(expr), symbolsOf(expr)];
    const planar = this.solution.coordinates.kind === 'planar';
    const polymer = POLYMER.map((name) => gauger.field(symbol(name)));
    const pointwise = (count: number, sample: (nodal: Float64Array) => Float64Array, mirror?: Mirror): Float64Array =>
      evaluateAll(expr, scale, count, (name) => {
        const nodal = planar && mirror ? this.imageOf(name, mirror) : this.smoothed(name);
        return nodal ? sample(nodal) : (values.get(name) ?? NaN);
      });
    return {
      formula,
      label: label ?? formula,
      unit: unitName(dimension),
      needsCurve: ['nx', 'ny', 'heatFlux'].some((name) => used.has(name)),
      at: (spot, mirror) => {
        const locals = localsAt(this.solution, spot);
        if (!mirror || !planar) return scale * field(spot, locals);
        const stress = reflectTensor(
          polymer.map((of) => of(spot, locals)),
          mirror,
        );
        const image = Object.fromEntries(POLYMER.map((name, k) => [name, stress[k]]));
        return scale * field(spot, { ...locals, ...reflectFlow(locals, mirror), ...image });
      },
      on: (lattice, mirror) => pointwise(lattice.cells.length, (nodal) => lattice.sample(nodal), mirror),
      atNodes: (mirror) => pointwise(this.solution.points.length / 2, (nodal) => nodal, mirror),
    };
  }

  /** A standard quantity's name, alone, means that quantity even if the case has a parameter called `speed`. */
  private standard(name: string): ReturnType<Reading['compile']> {
    const { dimensionless, coordinates } = this.solution;
    return {
      expr: localExpr(name),
      dimension: dimensionless ? NUMBER : localDimension(name, coordinates),
      measurements: [],
      gauger: new Gauger(this.case, this.solution, this.values),
      values: this.values,
    };
  }

  /** One of the things that formulas are made of, at the nodes. Averaging is slow, so only what is wanted is made. */
  private smoothed(name: string): Float64Array | undefined {
    const { points, fields } = this.solution;
    if (this.nodal.has(name)) return this.nodal.get(name);
    if (name === 'p') return fields.pressure.values;
    if (name === 'streamFunction') return fields.streamFunction?.values;
    if (name === 'x' || name === 'y') this.nodal.set(name, componentOf(points, 'xy'.indexOf(name)));
    if (name === 'u' || name === 'v') this.nodal.set(name, componentOf(fields.velocity.values, 'uv'.indexOf(name)));
    if (isAmong(RATES, name)) {
      const rates = RATES.map((rate) => (_: Spot, locals: Locals) => locals[rate]);
      nodalMeans(this.solution, rates).forEach((means, k) => this.nodal.set(RATES[k], means));
    }
    if (isAmong(LIQUID_NAMES, name)) {
      const gauger = new Gauger(this.case, this.solution, this.values);
      const names = isAmong(POLYMER, name) ? POLYMER : [name];
      const properties = names.map((each) => gauger.field(symbol(each)));
      nodalMeans(this.solution, properties).forEach((means, k) => this.nodal.set(names[k], means));
    }
    return this.nodal.get(name);
  }

  /** The same at the nodes' images, in a planar flow. */
  private imageOf(name: string, mirror: Mirror): Float64Array | undefined {
    const { points, fields } = this.solution;
    if (name === 'x' || name === 'y') return componentOf(reflectPoints(points, mirror), 'xy'.indexOf(name));
    if (name === 'u' || name === 'v')
      return componentOf(reflectPoints(fields.velocity.values, { ...mirror, origin: [0, 0] }), 'uv'.indexOf(name));
    const tensor: readonly string[] | undefined = [GRADIENT, POLYMER].find((names) => isAmong(names, name));
    if (!tensor) return this.smoothed(name);
    const known = this.images.get(mirror) ?? new Map<string, Float64Array>();
    this.images.set(mirror, known);
    if (known.has(name)) return known.get(name);
    const reflected = (parts: number[]): number[] => {
      if (tensor === POLYMER) return reflectTensor(parts, mirror);
      const [dudx, dudy, dvdx, dvdy] = parts;
      const image = reflectFlow({ x: 0, y: 0, u: 0, v: 0, dudx, dudy, dvdx, dvdy }, mirror);
      return GRADIENT.map((part) => image[part]);
    };
    const parts = tensor.map((part) => this.smoothed(part)!.slice());
    parts[0].forEach((_, node) =>
      reflected(parts.map((values) => values[node])).forEach((value, k) => (parts[k][node] = value)),
    );
    tensor.forEach((part, k) => known.set(part, parts[k]));
    return known.get(name);
  }
}
