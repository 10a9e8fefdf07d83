// Which law each node's two mesh equations obey. On a curve, slot 0 places a node along it and slot 1 across it.
import type { SeamLaw } from '../case/model.ts';
import { pointAt } from '../geometry/curve.ts';
import { curvesAround } from '../mesh/directions.ts';
import type { Vec2 } from '../solution.ts';
import type { Domain } from './domain.ts';
import type { CurveNode } from './onCurve.ts';

export interface NodeLaws {
  /** Whether slot s of node n, at 2n + s, is left to the elliptic equations. */
  elliptic: boolean[];
  pinned: { node: number; at(): Vec2 }[];
  /** Nodes that stay on a curve as it is drawn. */
  onCurves: (CurveNode & { slot: number })[];
  /** Nodes that stay on the line between two others. */
  onChords: { node: number; ends: [number, number] }[];
  /** Named points that move as their neighbours do on average: every way, or only along a curve. */
  following: { node: number; neighbours: number[]; along?: string }[];
  /** Nodes that the kinematic condition places. */
  kinematic: Set<number>;
  /** The two curves along which a named point slides. */
  through: Map<string, string[]>;
}

export function seamLaw({ case: theCase, conditions }: Pick<Domain, 'case' | 'conditions'>, curve: string): SeamLaw {
  return conditions.has(curve) ? 'drawn' : (theCase.geometry.sides.get(curve)?.seam ?? 'free');
}

function allElliptic({ nodeCount }: Domain): NodeLaws {
  const elliptic = new Array<boolean>(2 * nodeCount).fill(true);
  return { elliptic, pinned: [], onCurves: [], onChords: [], following: [], kinematic: new Set(), through: new Map() };
}

/** Every node of every curve is pinned, at the place that `points` has for it. */
export function pinnedCurves(domain: Domain, points: number[]): NodeLaws {
  const laws = allElliptic(domain);
  for (const node of domain.nodesOf({ curves: [...domain.mesh.curves.keys()] })) {
    laws.elliptic.fill(false, 2 * node, 2 * node + 2);
    laws.pinned.push({ node, at: () => pointAt(points, node) });
  }
  return laws;
}

/** With `released` false, free surfaces stay as drawn. */
export function nodeLaws(domain: Domain, released: boolean): NodeLaws {
  const { mesh, layout, conditions } = domain;
  const laws = allElliptic(domain);
  const isFree = (curve: string): boolean => released && conditions.get(curve)?.kind === 'freeSurface';
  const take = (node: number, ...slots: number[]): void =>
    slots.forEach((slot) => (laws.elliptic[2 * node + slot] = false));
  for (const { node, onSpoke } of mesh.fans.flatMap((fan) => fan.nodes)) take(node, ...(onSpoke ? [0] : [0, 1]));

  for (const [curve, nodes] of mesh.curves) {
    const law = seamLaw(domain, curve);
    const open = nodes.slice(1, -1).filter((node) => laws.elliptic[2 * node + 1]);
    if (law === 'free' || open.length === 0) continue;
    const ends: [number, number] = [nodes[nodes.indexOf(open[0]) - 1], nodes[nodes.indexOf(open.at(-1)!) + 1]];
    for (const node of open) {
      take(node, 1);
      if (isFree(curve)) laws.kinematic.add(node);
      else if (law === 'straight') laws.onChords.push({ node, ends });
      else laws.onCurves.push({ curve, node, slot: 1 });
    }
  }

  for (const [point, node] of mesh.vertices) {
    const around = curvesAround(layout, point);
    const free = around.filter(isFree);
    const fixed = around.filter((curve) => !isFree(curve) && seamLaw(domain, curve) === 'drawn');
    const fan = mesh.fans.some((each) => each.point === point);
    // The nearest node on each curve that does not itself go with the point.
    const tied = new Set(
      mesh.fans.filter((each) => each.point === point).flatMap((each) => each.nodes.map((own) => own.node)),
    );
    const neighbours = (curves: string[]): number[] =>
      curves
        .map((curve) => mesh.curves.get(curve)!)
        .map((nodes) => (nodes[0] === node ? nodes : nodes.toReversed()).slice(1).find((next) => !tied.has(next))!);
    const slidesOn = (curve: string): boolean => !['wall', 'inflow'].includes(conditions.get(curve)?.kind ?? '');
    if (fixed.length > 1 || (fixed.length === 1 && (free.length === 0 || !slidesOn(fixed[0])))) {
      take(node, 0, 1);
      laws.pinned.push({ node, at: () => domain.layout.points.get(point)! });
    } else if (free.length > 0) {
      take(node, 1);
      laws.kinematic.add(node);
      if (fixed.length > 0 || fan) take(node, 0);
      if (fixed.length > 0) laws.onCurves.push({ curve: fixed[0], node, slot: 0 });
      else if (fan) laws.following.push({ node, neighbours: neighbours(free), along: free[0] });
      else laws.through.set(point, free);
    } else if (fan || around.length !== 4 || around.some((curve) => seamLaw(domain, curve) !== 'free')) {
      take(node, 0, 1);
      laws.following.push({ node, neighbours: neighbours(around) });
    }
  }
  return laws;
}
