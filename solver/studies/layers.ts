// An interface between layers is a streamline, and a poor guess at it may cut through a vortex, from where Newton's
// method finds no way back. So the layers first flow as one, and the interface is then laid along a streamline.
import { curvesAt } from '../case/layout.ts';
import type { Layout } from '../case/layout.ts';
import type { Case } from '../case/model.ts';
import { conditionsByCurve } from '../case/soundness.ts';
import { along, crossing, distance, dot2, line, pointAt, towards } from '../geometry/curve.ts';
import type { Curve } from '../geometry/curve.ts';
import { spline } from '../geometry/spline.ts';
import type { Domain } from '../physics/domain.ts';
import type { FlowState } from '../physics/equations.ts';
import { localsAt, locator, nodesOf } from '../post/probe.ts';
import type { Vec2 } from '../solution.ts';
import { streamFunctionOf } from './record.ts';
import { snapshotOf } from './snapshot.ts';

/** An interface from an inlet to an outlet: its curves in order, and the points from its start to its end. */
export interface Chain {
  curves: string[];
  points: string[];
}

export interface Reshaping {
  points: Map<string, Vec2>;
  curves: Map<string, Curve>;
}

export function layerChains({ boundaries }: Case, layout: Layout): Chain[] {
  const conditions = conditionsByCurve(boundaries);
  const at = (point: string, kind: string): string[] =>
    curvesAt(layout, point).flatMap(([curve]) => (conditions.get(curve)?.kind === kind ? [curve] : []));
  const starts = [...layout.points.keys()].filter((point) => at(point, 'inflow').length === 2);
  return starts.flatMap((start) => {
    const chain: Chain = { curves: [], points: [start] };
    for (const point of chain.points) {
      const curve = at(point, 'interface').find((each) => !chain.curves.includes(each));
      if (!curve) break;
      const { from, to } = layout.curves.get(curve)!;
      chain.curves.push(curve);
      chain.points.push(from === point ? to : from);
    }
    return at(chain.points.at(-1)!, 'outlet').length === 2 ? [chain] : [];
  });
}

/** The case with those interfaces as mere seams of the mesh. */
export function withoutLayers(theCase: Case, chains: Chain[]): Case {
  const dropped = new Set(chains.flatMap(({ curves }) => curves));
  const boundaries = theCase.boundaries.map((boundary) => ({
    ...boundary,
    curves: boundary.curves.filter((curve) => !dropped.has(curve)),
  }));
  return { ...theCase, boundaries: boundaries.filter(({ curves }) => curves.length > 0) };
}

/** Steps along the flow, and after each step goes back to the stream function's first value. */
function streamline(domain: Domain, state: FlowState, start: Vec2): Vec2[] {
  const flow = snapshotOf(domain, state, streamFunctionOf(domain, state));
  const locate = locator(flow);
  const path = [start];
  let level: number | undefined;
  for (let point = start; path.length < 20 * domain.mesh.cells.length;) {
    const [spot] = locate(point);
    if (!spot) return [...path, point];
    const { u, v, girth, streamFunction } = localsAt(flow, spot);
    const speed = Math.hypot(u, v);
    const way: Vec2 = [u / speed, v / speed];
    const reach = Array.from(nodesOf(flow, spot.cell), (node) => dot2(pointAt(flow.points, node), way));
    const step = 0.15 * Math.min(domain.size, Math.max(...reach) - Math.min(...reach));
    const astray = ((level ??= streamFunction) - streamFunction) / (girth * speed);
    const corrected = along(point, [-way[1], way[0]], Math.max(-step / 2, Math.min(step / 2, astray)));
    if (point !== start) path.push(corrected);
    point = along(corrected, way, step);
  }
  return path;
}

/** The place on a path that is nearest to a point, some way on from the path's start. */
function footOn(path: Vec2[], target: Vec2): { piece: number; point: Vec2 } {
  const places = path
    .slice(1)
    .flatMap((next, piece) =>
      [0.25, 0.5, 0.75].map((share) => ({ piece, point: along(path[piece], towards(path[piece], next), share) })),
    );
  return places.reduce((a, b) => (distance(b.point, target) < distance(a.point, target) ? b : a));
}

/** The interfaces on their streamlines. Nothing, if a streamline does not pass the seams in turn. */
export function alongStreamlines(
  theCase: Case,
  domain: Domain,
  state: FlowState,
  chains: Chain[],
): Reshaping | undefined {
  const { mesh, layout } = domain;
  const reshaping: Reshaping = { points: new Map(), curves: new Map() };
  const placeOf = (point: string): Vec2 =>
    reshaping.points.get(point) ?? pointAt(mesh.points, mesh.vertices.get(point)!);
  for (const { curves, points } of chains) {
    let path = streamline(domain, state, placeOf(points[0]));
    for (const [k, curve] of curves.entries()) {
      const gates = curvesAt(layout, points[k + 1])
        .filter(([name]) => !curves.includes(name))
        .map(([name]) => mesh.curves.get(name)!.map((node) => pointAt(mesh.points, node)));
      const through = (n: number): Vec2 | undefined =>
        gates.map((gate) => crossing(path.slice(n, n + 2), gate)).find(Boolean);
      const { law, leaders } = theCase.geometry.sliding.get(points[k + 1]) ?? {};
      const foot = law === 'opposite' ? footOn(path, placeOf(leaders![0])) : undefined;
      const last = foot?.piece ?? path.findIndex((_, n) => through(n));
      if (last < 0) return undefined;
      const [start, end] = [path[0], foot?.point ?? through(last)!];
      // A knot right beside an end would make the spline swing.
      const inner = path
        .slice(1, last + 1)
        .filter((knot, n) => Math.min(distance(knot, start), distance(knot, end)) > 0.6 * distance(knot, path[n + 2]));
      const knots = [start, ...inner, end];
      reshaping.points.set(points[k + 1], end);
      reshaping.curves.set(curve, spline(layout.curves.get(curve)!.from === points[k] ? knots : knots.reverse()));
      path = [end, ...path.slice(last + 1)];
    }
  }
  for (const [name, { from, to }] of layout.curves) {
    const moved = reshaping.points.has(from) || reshaping.points.has(to);
    if (moved && !reshaping.curves.has(name) && !domain.isRigid(name))
      reshaping.curves.set(name, line(placeOf(from), placeOf(to)));
  }
  return reshaping;
}
