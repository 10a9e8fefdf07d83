// Takes a case's measurements from a flow, and works out its outputs.
import { placeOf } from '../case/layout.ts';
import type { Case, Measurement, Place } from '../case/model.ts';
import { reported, unitName } from '../case/units.ts';
import { symbolsOf } from '../expr/graph.ts';
import type { Expr } from '../expr/graph.ts';
import { evaluate, evaluator } from '../expr/program.ts';
import { GAUSS_4, overCell } from '../mesh/shape.ts';
import type { OutputValue, Remark } from '../solution.ts';
import { cellCount, localsAt, locate, onSide, sidesAlong, spotsAtNode } from './probe.ts';
import type { Flowing, Locals, Spot } from './probe.ts';

/** A cell, or a side of one, as a map from coordinates between -1 and 1. */
interface Piece {
  flat: boolean;
  at(s: number, t: number): Spot;
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const SAMPLES = [-1, -0.5, 0, 0.5, 1];

export class Gauger {
  private readonly flow: Flowing;
  private readonly values: Map<string, number>;
  private readonly materials: Record<string, number>[];

  constructor(theCase: Case, flow: Flowing, values: ReadonlyMap<string, number>) {
    this.flow = flow;
    this.values = new Map(values);
    this.materials = flow.regions.map(({ material }) => {
      const { viscosity, density } = theCase.materials.get(material)!;
      return { viscosity: evaluate(viscosity, values), density: evaluate(density, values) };
    });
  }

  /** A formula of the local names, as a function of the place. */
  field(expr: Expr): (spot: Spot, locals?: Locals) => number {
    const at = evaluator(expr);
    return (spot, locals = localsAt(this.flow, spot)) => {
      const material = this.materials[this.flow.cellRegions[spot.cell]];
      return at({ get: (name) => locals[name as keyof Locals] ?? material[name] ?? this.values.get(name) });
    };
  }

  private pieces(place: Place): Piece[] {
    const { flow } = this;
    if ('curves' in place) {
      const sides = place.curves.flatMap((curve) => sidesAlong(flow, curve));
      return sides.map(({ cell, side, forward }) => ({ flat: true, at: (s) => onSide(cell, side, forward ? s : -s) }));
    }
    const cells = Array.from({ length: cellCount(flow) }, (_, cell) => cell);
    const inside = cells.filter((cell) => place.patches.includes(flow.regions[flow.cellRegions[cell]].name));
    return inside.map((cell) => ({ flat: false, at: (xi, eta) => ({ cell, xi, eta }) }));
  }

  integral(expr: Expr, place: Place): number {
    const of = this.field(expr);
    const [line, square] = [GAUSS_4.map(([xi, weight]) => ({ xi, eta: 0, weight })), overCell(GAUSS_4)];
    let sum = 0;
    for (const piece of this.pieces(place)) {
      for (const { xi, eta, weight } of piece.flat ? line : square) {
        const spot = piece.at(xi, eta);
        const locals = localsAt(this.flow, spot);
        sum += weight * locals.measure * of(spot, locals);
      }
    }
    return sum;
  }

  /** Samples every piece, then closes in on the summit in the few best. */
  private greatest(of: (spot: Spot) => number, place: Place): number {
    const climb = (piece: Piece, [s, t]: number[], reach: number): { at: number[]; value: number } => {
      const clamp = (coordinate: number): number => Math.max(-1, Math.min(1, coordinate));
      const tried = (piece.flat ? [0] : SAMPLES).flatMap((b) =>
        SAMPLES.map((a) => [clamp(s + reach * a), clamp(t + reach * b)]),
      );
      return tried
        .map((at) => ({ at, value: of(piece.at(at[0], at[1])) }))
        .reduce((best, next) => (next.value > best.value || Number.isNaN(best.value) ? next : best));
    };
    const sampled = this.pieces(place).map((piece) => ({ piece, ...climb(piece, [0, 0], 1) }));
    const summits = sampled
      .sort((a, b) => b.value - a.value)
      .slice(0, 8)
      .map(({ piece, ...start }) => {
        let best = start;
        for (let reach = 0.5; reach > 1e-7; reach /= 2) best = climb(piece, best.at, reach);
        return best.value;
      });
    return Math.max(...summits);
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

  private take(measurement: Measurement): number {
    const of = this.field(measurement.of);
    // Gradients jump from cell to cell, so a place that several share gets their mean.
    const among = (spots: Spot[]): number => mean(spots.map((spot) => of(spot)));
    switch (measurement.kind) {
      case 'point':
        return among(spotsAtNode(this.flow, this.flow.namedPoints[measurement.point]));
      case 'position':
        return among(locate(this.flow, placeOf(measurement.at, this.values)));
      case 'crossing':
        return among(this.crossing(measurement.zeroOf, measurement.curves));
      case 'integral':
        return this.integral(measurement.of, measurement.over);
      case 'max':
        return this.greatest(of, measurement.over);
      case 'min':
        return -this.greatest((spot) => -of(spot), measurement.over);
    }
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
