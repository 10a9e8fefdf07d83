// A system in which some parameters are unknowns too, each with an equation of the caller's choice.
import { nodalField } from './fields.ts';
import type { Unknowns } from './fields.ts';
import type { Term } from './form.ts';
import { System } from './system.ts';

export interface Equation {
  /** `nudged` is set when only that parameter has changed since the last plain call. */
  residual(nudged?: string): number;
  /** Adds the derivatives with respect to the fields' unknowns. */
  differentiate(row: Float64Array): void;
}

export interface Parameters {
  values: ReadonlyMap<string, number>;
  set(key: string, value: number): void;
  scale(key: string): number;
}

/**
 * A parameter reaches the equations through the shapes of curves as well as through the integrands,
 * so its column is a central difference of the whole residual. This step leaves an error near 1e-10.
 */
const STEP = 1e-5;

export class BorderedSystem extends System {
  /** A parameter without an equation keeps its value. */
  readonly equations = new Map<string, Equation>();
  private readonly keys: string[];
  /** The unknown of the first parameter. */
  private readonly first: number;
  private readonly free: Parameters;

  constructor(unknowns: Unknowns, terms: Term[], parameters: Parameters, keys: string[]) {
    const first = unknowns.size;
    for (const key of keys) {
      const alias = {
        length: 1,
        get 0(): number {
          return parameters.values.get(key)!;
        },
        set 0(value: number) {
          parameters.set(key, value);
        },
      };
      unknowns.add(nodalField(key, alias));
    }
    super(
      unknowns,
      terms,
      parameters.values,
      keys.map((_, k) => first + k),
    );
    [this.free, this.keys, this.first] = [parameters, keys, first];
  }

  indexOf(key: string): number {
    return this.first + this.keys.indexOf(key);
  }

  /** The equation that one unknown has a given value. */
  fixing(unknown: number, value: number): Equation {
    const [field, node] = [this.unknowns.fields[unknown], this.unknowns.nodes[unknown]];
    return {
      residual: () => field.values[node * field.stride + field.offset] - value,
      differentiate: (row) => void (row[unknown] += unknown >= this.first ? 0 : 1),
    };
  }

  private assembleAll(withJacobian: boolean, nudged?: string): void {
    super.assemble(withJacobian);
    for (const [key, equation] of this.equations) this.residual[this.indexOf(key)] = equation.residual(nudged);
  }

  override assemble(withJacobian: boolean): void {
    this.assembleAll(withJacobian);
    if (!withJacobian) return;
    const { residual, free } = this;
    const plain = residual.slice();
    const borders = this.matrix.borders.map((border, k) => [this.keys[k], border] as const);
    for (const [key, { index, row }] of borders) {
      row.fill(0);
      if (this.equations.has(key)) this.equations.get(key)!.differentiate(row);
      else row[index] = 1;
    }
    for (const [key, { column }] of borders) {
      column.fill(0);
      const [value, step] = [free.values.get(key)!, STEP * free.scale(key)];
      for (const sign of this.equations.has(key) ? [1, -1] : []) {
        free.set(key, value + sign * step);
        this.assembleAll(false, key);
        for (let k = 0; k < column.length; k++) column[k] += (sign * (residual[k] - plain[k])) / (2 * step);
      }
      free.set(key, value);
    }
    residual.set(plain);
  }
}
