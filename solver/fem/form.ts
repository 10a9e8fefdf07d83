// A term of a weak form: an integrand, written once over an expression graph, and the sites where it applies.
import { symbol } from '../expr/graph.ts';
import type { Expr } from '../expr/graph.ts';
import type { Jet } from '../expr/vector.ts';
import { elementOf, GAUSS_3, overEdge, QUADRILATERAL, TRIANGLE } from '../mesh/shape.ts';
import type { Element, QuadraturePoint, Shape } from '../mesh/shape.ts';
import { nodalField } from './fields.ts';
import type { Field } from './fields.ts';

/** Over each cell, by its own kind's rule. */
export const CELL = 'cell';
export const EDGE = overEdge(GAUSS_3);
export const EDGE_START: QuadraturePoint[] = [{ xi: -1, eta: -1, weight: 1 }];
export const EDGE_END: QuadraturePoint[] = [{ xi: 1, eta: -1, weight: 1 }];
/** For a term that ties values at nodes together, with no cell. */
export const POINT: QuadraturePoint[] = [{ xi: 0, eta: 0, weight: 1 }];

export type Basis = (xi: number, eta: number) => Shape;
const SINGLE: Basis = () => ({ value: [1], dXi: [0], dEta: [0] });

/** Which equations a test function adds to. */
export interface Rows<Site> {
  order: Field['order'];
  /** The row for the shape function of a node, or -1 where another equation takes its place. */
  at(node: number, site: Site): number;
  /** What the shape function is multiplied by; 1 by default. */
  weight?(node: number, site: Site): number;
}

/** A field as a term reads it. A site's k-th shape function has the node at `spacing` × site + k in `nodes`, or else that index itself. */
export interface Input {
  basis: Basis;
  field: Field;
  nodes?: Int32Array;
  spacing: number;
}

export interface Test {
  basis: Basis;
  row(site: number, k: number): number;
  weight?(site: number, k: number): number;
}

export const SLOTS = ['value', 'dXi', 'dEta'] as const;
export type Slot = (typeof SLOTS)[number];

export const inputKey = (index: number, slot: Slot): string => `input:${index}:${slot}`;
export const testKey = (index: number, slot: Slot): string => `test:${index}:${slot}`;

const jetOf = (key: (slot: Slot) => string): Jet => ({
  value: symbol(key('value')),
  dXi: symbol(key('dXi')),
  dEta: symbol(key('dEta')),
});

export interface OnCell {
  nodes: ArrayLike<number>;
}

/** Hands an integrand its symbols, and notes what each stands for. */
export class Form<Site> {
  readonly inputs: Input[] = [];
  readonly tests: Test[] = [];
  /** To be run before each assembly. */
  readonly updates: (() => void)[] = [];
  private readonly sites: readonly Site[];
  private readonly element: Element;
  private readonly interpolated = new Map<Field, Jet>();
  private cellNodes?: Int32Array;

  constructor(sites: readonly Site[], element: Element) {
    [this.sites, this.element] = [sites, element];
  }

  private input(input: Input): Jet {
    const index = this.inputs.push(input) - 1;
    return jetOf((slot) => inputKey(index, slot));
  }

  private addTest(test: Test): Jet {
    const index = this.tests.push(test) - 1;
    return jetOf((slot) => testKey(index, slot));
  }

  /** A field, interpolated on the site's cell. */
  field<Cell extends OnCell>(this: Form<Cell>, field: Field): Jet {
    if (!this.interpolated.has(field)) {
      const [{ sites }, spacing] = [this, this.element.xi.length];
      if (!this.cellNodes) {
        this.cellNodes = new Int32Array(spacing * sites.length);
        for (let site = 0; site < sites.length; site++) this.cellNodes.set(sites[site].nodes, spacing * site);
      }
      this.interpolated.set(
        field,
        this.input({ basis: this.element[field.order], field, nodes: this.cellNodes, spacing }),
      );
    }
    return this.interpolated.get(field)!;
  }

  fields<Cell extends OnCell>(this: Form<Cell>, fields: readonly Field[]): Jet[] {
    return fields.map((field) => this.field(field));
  }

  /** Fields at one node, which need not be in the site's cell. */
  at(fields: readonly Field[], node: (site: Site) => number): Expr[] {
    const nodes = new Int32Array(this.sites.map((site) => node(site)));
    return fields.map((field) => this.input({ basis: SINGLE, field, nodes, spacing: 1 }).value);
  }

  /** Known values at the nodes of each site, interpolated. */
  table(values: (site: Site) => readonly number[]): Expr {
    const { quadratic, xi } = this.element;
    const all = new Float64Array(xi.length * this.sites.length);
    this.sites.forEach((site, s) => all.set(values(site), xi.length * s));
    return this.input({ basis: quadratic, field: nodalField('table', all), spacing: xi.length }).value;
  }

  /** Numbers that differ from site to site. If they are `changing`, they are asked for anew at each assembly. */
  given(numbers: (site: Site) => readonly number[], changing = false): Expr[] {
    const { length } = numbers(this.sites[0]);
    const values = new Float64Array(length * this.sites.length);
    const field = nodalField('given', values);
    const update = (): void => {
      for (let site = 0; site < this.sites.length; site++) {
        const own = numbers(this.sites[site]);
        for (let k = 0; k < length; k++) values[length * site + k] = own[k];
      }
    };
    if (changing) this.updates.push(update);
    else update();
    return Array.from(
      { length },
      (_, k) => this.input({ basis: SINGLE, field: { ...field, offset: k }, spacing: length }).value,
    );
  }

  /** The test function of the site's cell. */
  test<Cell extends OnCell>(this: Form<Cell>, { order, at, weight }: Rows<Cell>): Jet {
    const of =
      (pick: Rows<Cell>['at']) =>
      (site: number, k: number): number =>
        pick(this.sites[site].nodes[k], this.sites[site]);
    return this.addTest({ basis: this.element[order], row: of(at), weight: weight && of(weight) });
  }

  /** The weight of one equation: whatever it multiplies is added to that row. */
  equation(row: (site: Site) => number): Expr {
    return this.addTest({ basis: SINGLE, row: (site) => row(this.sites[site]) }).value;
  }
}

/** The integrand is linear in the tests. Any symbol that is not the form's own is a parameter. */
export interface Term extends Pick<Form<unknown>, 'inputs' | 'tests' | 'updates'> {
  name: string;
  count: number;
  quadrature: readonly QuadraturePoint[];
  integrand: Expr;
}

/** A term for each kind of cell among the sites, and so none if there is no site. The integrand is per unit of ξ and η. */
export function term<Site>(
  name: string,
  rule: readonly QuadraturePoint[] | typeof CELL,
  sites: readonly Site[],
  write: (form: Form<Site>) => Expr,
): Term[] {
  return [QUADRILATERAL, TRIANGLE].flatMap((element) => {
    const own = sites.filter((site) => elementOf((site as Partial<OnCell>).nodes ?? []) === element);
    if (own.length === 0) return [];
    const form = new Form(own, element);
    const integrand = write(form);
    const { inputs, tests, updates } = form;
    const quadrature = rule === CELL ? element.quadrature : rule;
    return [{ name, count: own.length, quadrature, integrand, inputs, tests, updates }];
  });
}
