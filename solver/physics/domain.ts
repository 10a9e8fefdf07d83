// What every physical statement is written against: the case, its mesh, and the fields on it.
import type { Layout } from '../case/layout.ts';
import type { BoundarySpec, Case, Condition, Material } from '../case/model.ts';
import { conditionsByCurve } from '../case/soundness.ts';
import type { Expr } from '../expr/graph.ts';
import { evaluate } from '../expr/program.ts';
import { Calculus } from '../fem/calculus.ts';
import { rowAt, vectorField } from '../fem/fields.ts';
import type { Field } from '../fem/fields.ts';
import { EDGE_END, EDGE_START, term } from '../fem/form.ts';
import type { Form, Term } from '../fem/form.ts';
import { pointAt } from '../geometry/curve.ts';
import type { Frame } from '../geometry/curve.ts';
import { edgesOf } from '../mesh/mesh.ts';
import type { Cell, Edge, Mesh } from '../mesh/mesh.ts';
import type { Jet } from '../expr/vector.ts';

/** Where a curve ends. */
export interface End {
  point: string;
  node: number;
  curve: string;
  /** The curve's last edge there. */
  edge: Edge;
  /** Whether that edge's ξ grows towards the end. */
  outwards: boolean;
}

export class Domain {
  readonly case: Case;
  readonly mesh: Mesh;
  readonly layout: Layout;
  /** The parameters, and the solver's own controls. */
  readonly values: Map<string, number>;
  readonly edges: Map<string, Edge[]>;
  readonly conditions: Map<string, BoundarySpec>;
  readonly position: Field[];
  /** The domain's thickness: twice its area over its perimeter. */
  readonly size: number;

  constructor(theCase: Case, layout: Layout, mesh: Mesh, values: Map<string, number>) {
    [this.case, this.layout, this.mesh, this.values] = [theCase, layout, mesh, values];
    this.edges = edgesOf(mesh);
    this.conditions = conditionsByCurve(theCase.boundaries);
    this.position = vectorField('position', mesh.points);
    let [area, perimeter] = [0, 0];
    const [originX, originY] = mesh.points;
    for (const [curve, { uses, shape }] of layout.curves) {
      if (uses.length > 1) continue;
      perimeter += shape.length;
      for (const { nodes } of this.edges.get(curve)!) {
        const [[ax, ay], [bx, by]] = [pointAt(mesh.points, nodes[0]), pointAt(mesh.points, nodes[1])];
        area += ((ax - originX) * (by - originY) - (ay - originY) * (bx - originX)) / 2;
      }
    }
    this.size = (2 * Math.abs(area)) / perimeter;
  }

  get nodeCount(): number {
    return this.mesh.points.length / 2;
  }

  /** A formula's value, or NaN if it varies from place to place. */
  value(expr: Expr): number {
    return evaluate(expr, this.values);
  }

  boundaries<Kind extends Condition['kind']>(kind: Kind): BoundarySpec<Kind>[] {
    return this.case.boundaries.filter((boundary): boundary is BoundarySpec<Kind> => boundary.kind === kind);
  }

  nodesOf({ curves }: { curves: string[] }): number[] {
    return [...new Set(curves.flatMap((curve) => this.mesh.curves.get(curve)!))];
  }

  edgesOf({ curves }: { curves: string[] }): Edge[] {
    return curves.flatMap((curve) => this.edges.get(curve)!);
  }

  materialOf({ patch }: Cell): Material {
    return this.case.materials.get(this.case.geometry.patches.get(patch)!.material)!;
  }

  endsOf(curve: string): End[] {
    const { from, to } = this.layout.curves.get(curve)!;
    const edges = this.edges.get(curve)!;
    return [from, to].map((point, k) => {
      const [node, edge] = [this.mesh.vertices.get(point)!, k === 0 ? edges[0] : edges.at(-1)!];
      return { point, node, curve, edge, outwards: edge.nodes[1] === node };
    });
  }

  /** The other curves with a condition that meet a curve's end. */
  meeting({ point, curve }: Pick<End, 'point' | 'curve'>): { curve: string; condition: BoundarySpec }[] {
    return [...this.conditions].flatMap(([other, condition]) => {
      const { from, to } = this.layout.curves.get(other)!;
      return other !== curve && (from === point || to === point) ? [{ curve: other, condition }] : [];
    });
  }

  /** The place on a curve, as it is drawn, that is nearest to a node. */
  frameAt(curve: string, node: number): Frame {
    return this.layout.curves.get(curve)!.shape.nearest(pointAt(this.mesh.points, node));
  }

  /** +1 if an outer curve has the liquid on its left, -1 if on its right. */
  sideOf(curve: string): number {
    return this.edges.get(curve)![0].forward ? 1 : -1;
  }
}

/** The fields of a flow, as unknowns of one system. */
export interface Flow {
  domain: Domain;
  position: Field[];
  velocity: Field[];
  pressure: Field;
  /** Nodes at which a condition on the velocity takes the place of the momentum balance. */
  imposed: Set<number>;
}

export interface FlowJets {
  at: Calculus;
  u: Jet[];
  /** The test functions of the momentum balance. */
  w: Jet[];
}

export function flowJets<Site extends { nodes: number[] }>(
  flow: Flow,
  form: Form<Site>,
  tested = (node: number): boolean => !flow.imposed.has(node),
): FlowJets {
  return {
    at: new Calculus(flow.domain.case.coordinates, form.fields(flow.position)),
    u: form.fields(flow.velocity),
    w: flow.velocity.map((field) =>
      form.test({ order: 'quadratic', at: (node) => (tested(node) ? rowAt(field, node) : -1) }),
    ),
  };
}

/** A term at the very end of a curve. */
export function endTerm(name: string, { edge, outwards }: End, write: (form: Form<Edge>) => Expr): Term[] {
  return term(name, outwards ? EDGE_END : EDGE_START, [edge], write);
}
