// A drawn curve, as seen from a node that moves along it.
import { mul } from '../expr/graph.ts';
import type { Expr } from '../expr/graph.ts';
import { dot, minus, plus, rightOf, times } from '../expr/vector.ts';
import type { Vector } from '../expr/vector.ts';
import type { Form } from '../fem/form.ts';
import { cross2, pointAt, towards } from '../geometry/curve.ts';
import type { Domain } from './domain.ts';

export interface CurveNode {
  curve: string;
  node: number;
}

export interface NearCurve {
  /** Signed distance from the curve. */
  offset: Expr;
  /** The way that the curve runs. */
  tangent: Vector;
}

/**
 * The nearest place is found anew at each assembly. About it, the curve is expanded to first order in the node's
 * position x, which makes the Jacobian exact for a curve of any kind.
 */
export function nearCurve<Site>(
  domain: Domain,
  form: Form<Site>,
  x: Vector,
  pick: (site: Site) => CurveNode,
): NearCurve {
  const [cx, cy, tx, ty, turning] = form.given((site) => {
    const { curve, node } = pick(site);
    const { point, tangent, curvature } = domain.frameAt(curve, node);
    const aside = curvature && cross2(towards(point, pointAt(domain.mesh.points, node)), tangent);
    return [point[0], point[1], tangent[0], tangent[1], curvature / (1 + curvature * aside)];
  }, true);
  const [from, normal] = [minus(x, [cx, cy]), rightOf([tx, ty])];
  return { offset: dot(from, normal), tangent: plus([tx, ty], times(mul(-1, turning, dot(from, [tx, ty])), normal)) };
}
