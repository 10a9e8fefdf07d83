// Takes a case's measurements from a flow, and works out its outputs.
import { placeOf } from '../case/layout.ts';
import { liquidLocals } from '../case/liquids/locals.ts';
import { PLAINNESS, STEEPNESS } from '../case/model.ts';
import type { Case, Material, Measurement, Place } from '../case/model.ts';
import { reported, unitName } from '../case/units.ts';
import { symbolsOf } from '../expr/graph.ts';
import type { Expr } from '../expr/graph.ts';
import { evaluate, evaluator } from '../expr/program.ts';
import type { SymbolValues } from '../expr/program.ts';
import { GAUSS_4, onElement } from '../mesh/shape.ts';
import type { OutputValue, Remark } from '../solution.ts';
import {
  blankLocals,
  carriedAt,
  cellCount,
  elementAt,
  localsAt,
  locator,
  nodalLocal,
  onSide,
  sidesAlong,
  spotsAtNode,
} from './probe.ts';
import type { Flowing, Locals, Spot } from './probe.ts';

/** A cell, or a side of one, as a map from coordinates between -1 and 1. */
interface Piece {
  flat: boolean;
  at(s: number, t: number): Spot;
}

export interface Sample {
  spot: Spot;
  weight: number;
}

const higher = <Trial extends { value: number }>(best: Trial, next: Trial): Trial =>
  next.value > best.value || Number.isNaN(best.value) ? next : best;
const SAMPLES = [-1, -0.5, 0, 0.5, 1];

const EVALUATORS = new WeakMap<Material, Map<string, ReturnType<typeof evaluator>>>();

function evaluatorsOf(material: Material): Map<string, ReturnType<typeof evaluator>> {
  if (!EVALUATORS.has(material))
    EVALUATORS.set(
      material,
      new Map(Object.entries(liquidLocals(material)).map(([name, expr]) => [name, evaluator(expr)])),
    );
  return EVALUATORS.get(material)!;
}

export class Gauger {
  private readonly flow: Flowing;
  private readonly values: Map<string, number>;
  private readonly materials: Map<string, ReturnType<typeof evaluator>>[];

  constructor(theCase: Case, flow: Flowing, values: ReadonlyMap<string, number>) {
    this.flow = flow;
    this.values = new Map([[PLAINNESS, 0], [STEEPNESS, 0], ...values]);
    this.materials = flow.regions.map(({ material }) => evaluatorsOf(theCase.materials.get(material)!));
  }

  /** A formula of the local names, as a function of the place. `locals` may say what the liquid has there, too. */
  field(expr: Expr): (spot: Spot, locals?: Locals) => number {
    const nodal = expr.op === 'symbol' && nodalLocal(this.flow, expr.name);
    if (nodal) return (spot, locals) => (locals ? locals[expr.name as keyof Locals] : nodal.at(spot));
    const at = evaluator(expr);
    let here: Spot;
    let given: Locals;
    const known: SymbolValues = {
      get: (name) =>
        given[name as keyof Locals] ??
        this.values.get(name) ??
        this.materials[this.flow.cellRegions[here.cell]].get(name)?.(known) ??
        carriedAt(this.flow, here, name),
    };
    return (spot, locals = localsAt(this.flow, spot)) => {
      here = spot;
      given = locals;
      return at(known);
    };
  }

  private pieces(place: Place, sift = (cells: number[]): number[] => cells): Piece[] {
    const { flow } = this;
    if ('curves' in place) {
      const sides = place.curves.flatMap((curve) => sidesAlong(flow, curve));
      return sides.map(({ cell, side, forward }) => ({
        flat: true,
        at: (s) => onSide(flow, cell, side, forward ? s : -s),
      }));
    }
    const cells = Array.from({ length: cellCount(flow) }, (_, cell) => cell);
    const wanted = flow.regions.map(({ name }) => place.patches.includes(name));
    const inside = cells.filter((cell) => wanted[flow.cellRegions[cell]]);
    return sift(inside).map((cell) => ({
      flat: false,
      at: (s, t) => ({ cell, xi: onElement(elementAt(flow, cell), s, t).xi, eta: t }),
    }));
  }

  private quadrature(place: Place): Sample[] {
    return this.pieces(place).flatMap(({ flat, at }): Sample[] => {
      if (flat) return GAUSS_4.map(([s, weight]) => ({ spot: at(s, 0), weight }));
      const { cell } = at(0, 0);
      return elementAt(this.flow, cell).quadrature.map(({ xi, eta, weight }) => ({ spot: { cell, xi, eta }, weight }));
    });
  }

  integral(expr: Expr, over: Place): number {
    return this.take({ key: '', kind: 'integral', of: expr, over });
  }

  /** Samples every piece, then closes in on the summit in the few best. */
  private summit(expr: Expr, sign: number, place: Place): Spot {
    const [of, nodal] = [this.field(expr), expr.op === 'symbol' ? nodalLocal(this.flow, expr.name) : undefined];
    const clamp = (coordinate: number): number => Math.max(-1, Math.min(1, coordinate));
    const climb = (piece: Piece, from: number[], reach: number): { piece: Piece; at: number[]; value: number } => {
      const best = { piece, at: [0, 0], value: NaN };
      for (const b of piece.flat ? [0] : SAMPLES) {
        for (const a of SAMPLES) {
          const s = clamp(from[0] + reach * a);
          const t = clamp(from[1] + reach * b);
          const value = sign * of(piece.at(s, t));
          if (!(value > best.value || Number.isNaN(best.value))) continue;
          best.value = value;
          best.at[0] = s;
          best.at[1] = t;
        }
      }
      return best;
    };
    const sampled = this.pieces(place, nodal && ((cells) => nodal.contenders(cells, sign))).map((piece) =>
      climb(piece, [0, 0], 1),
    );
    const summits = sampled
      .sort((a, b) => b.value - a.value)
      .slice(0, 8)
      .map((start) => {
        let best = start;
        for (let reach = 0.25; reach > 1e-7; reach /= 3) best = climb(best.piece, best.at, reach);
        return best;
      });
    const { piece, at } = summits.reduce(higher);
    return piece.at(at[0], at[1]);
  }

  private crossing(zeroOf: Expr, curves: string[]): Spot[] {
    const of = this.field(zeroOf);
    for (const { at } of this.pieces({ curves })) {
      const values = SAMPLES.map((s) => of(at(s, 0)));
      // A root at the very end of a curve may lie a rounding error beyond it.
      const noise = 1e-9 * (Math.max(...values) - Math.min(...values));
      for (const [k, value] of values.entries()) {
        if (Math.abs(value) <= noise) return [at(SAMPLES[k], 0)];
        if (!(value * values[k + 1] < 0)) continue;
        let [low, high] = [SAMPLES[k], SAMPLES[k + 1]];
        for (let step = 0; step < 50; step++) {
          if (of(at((low + high) / 2, 0)) * value > 0) low = (low + high) / 2;
          else high = (low + high) / 2;
        }
        return [at(low, 0)];
      }
    }
    return [];
  }

  /** Where a measurement is taken. An integral's weights are per unit of the cells' own coordinates. */
  samples(measurement: Measurement): Sample[] {
    // Gradients jump from cell to cell, so a place that several share gets their mean.
    const among = (spots: Spot[]): Sample[] => spots.map((spot) => ({ spot, weight: 1 / spots.length }));
    switch (measurement.kind) {
      case 'integral':
        return this.quadrature(measurement.over);
      case 'position':
        return among(locator(this.flow)(placeOf(measurement.at, this.values)));
      case 'crossing':
        return among(this.crossing(measurement.zeroOf, measurement.curves));
      case 'max':
      case 'min':
        return among([this.summit(measurement.of, measurement.kind === 'max' ? 1 : -1, measurement.over)]);
      default:
        return among(spotsAtNode(this.flow, this.flow.namedPoints[measurement.point]));
    }
  }

  private take(measurement: Measurement): number {
    if (measurement.kind === 'angle' || measurement.kind === 'appliedAngle') {
      const { achieved, applied = NaN } = this.flow.contactLines!.find(({ name }) => name === measurement.point)!;
      return ((measurement.kind === 'angle' ? achieved : applied) * Math.PI) / 180;
    }
    const [of, samples] = [this.field(measurement.of), this.samples(measurement)];
    const locals = blankLocals();
    return samples.reduce(
      (sum, { spot, weight }) => {
        localsAt(this.flow, spot, locals);
        return sum + weight * (measurement.kind === 'integral' ? locals.measure : 1) * of(spot, locals);
      },
      samples.length > 0 ? 0 : NaN,
    );
  }

  /** The parameters' values, with those of the measurements added. */
  takeAll(measurements: Measurement[]): ReadonlyMap<string, number> {
    for (const measurement of measurements) this.values.set(measurement.key, this.take(measurement));
    return this.values;
  }
}

const WHY_MISSING: Partial<Record<Measurement['kind'], string>> = {
  position: 'its position is outside the liquid',
  crossing: 'its equation holds nowhere on the curve',
  appliedAngle: 'a pinned line has no applied angle',
};

export function outputsOf(theCase: Case, gauger: Gauger): { outputs: Record<string, OutputValue>; warnings: Remark[] } {
  const values = gauger.takeAll(theCase.measurements);
  const warnings: Remark[] = [];
  const outputs = [...theCase.outputs].map(([name, { expr, dimension, display, about }]): [string, OutputValue] => {
    const raw = evaluate(expr, values);
    if (Number.isNaN(raw)) {
      const used = symbolsOf(expr);
      const missing = theCase.measurements.find(({ key }) => used.has(key) && Number.isNaN(values.get(key)));
      const why = (missing && WHY_MISSING[missing.kind]) ?? 'its formula is undefined for this flow';
      warnings.push({ message: `The output "${name}" has no value: ${why}.` });
    }
    const plain = { value: reported(raw, dimension), unit: unitName(dimension) };
    return [name, { ...plain, display: display ? { value: raw / display.size, unit: display.unit } : plain, about }];
  });
  return { outputs: Object.fromEntries(outputs), warnings };
}
