// A fresh mesh for the shape that the liquid has now, and the flow carried over to it.
import { CaseError } from '../case/diagnostics.ts';
import { dissolvePatches, measuredPoints } from '../case/dissolve.ts';
import { curvesAt } from '../case/layout.ts';
import type { Layout } from '../case/layout.ts';
import type { Case } from '../case/model.ts';
import type { Timings } from '../fem/newton.ts';
import { cross2, distance, dot2, line, pointAt, towards, turnBetween } from '../geometry/curve.ts';
import { between, parabolas } from '../geometry/traced.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { cornersOf, elementOf, spansOf, TRIANGLE } from '../mesh/shape.ts';
import { carriedBy, partOf } from '../physics/carried.ts';
import type { Domain } from '../physics/domain.ts';
import { holdStill, restingState } from '../physics/equations.ts';
import type { FlowState } from '../physics/equations.ts';
import { carriedAt, localsAt, nodesOf, tracker } from '../post/probe.ts';
import type { Flowing } from '../post/probe.ts';
import { isSurface } from '../solution.ts';
import type { Vec2 } from '../solution.ts';
import type { Reshaping } from './layers.ts';
import { meshDomain } from './meshing.ts';
import type { Meshed } from './meshing.ts';
import { snapshotOf } from './snapshot.ts';

/** What a mesh looks like, to tell later how far it has been pulled out of shape. */
export interface Figure {
  /** Of each curve, outside any fan. */
  lengths: number[];
  /** For each cell, the least sine of its corners' angles. */
  sines: number[];
}

export function figureOf(mesh: Mesh): Figure {
  const { points, cells, curves } = mesh;
  const tied = new Set(mesh.fans.flatMap((fan) => fan.nodes.map(({ node }) => node)));
  const step = (a: number, b: number): number =>
    tied.has(a) && tied.has(b) ? 0 : distance(pointAt(points, a), pointAt(points, b));
  const sine = (nodes: number[], k: number): number => {
    const { corners } = elementOf(nodes);
    const corner = pointAt(points, nodes[k]);
    const ahead = towards(corner, pointAt(points, nodes[corners + k]));
    const behind = towards(corner, pointAt(points, nodes[corners + ((k + corners - 1) % corners)]));
    return cross2(ahead, behind) / Math.sqrt(dot2(ahead, ahead) * dot2(behind, behind));
  };
  return {
    lengths: [...curves.values()].map((nodes) =>
      nodes.slice(1).reduce((sum, node, k) => sum + step(nodes[k], node), 0),
    ),
    sines: cells.map(({ nodes, spacing, elastic }) =>
      spacing || elastic ? Math.min(...cornersOf(nodes).map((_, k) => sine(nodes, k))) : 1,
    ),
  };
}

/** A pseudo-solid has no spacing to return to. This is 1 when a cell has doubled, halved, or turned by 60°. */
function solidStrain({ cells, points, rest }: Mesh): number {
  let most = 0;
  for (const { nodes, elastic } of cells) {
    for (const span of elastic ? spansOf(nodes) : []) {
      const was = towards(pointAt(rest!, span[0]), pointAt(rest!, span[1]));
      const is = towards(pointAt(points, span[0]), pointAt(points, span[1]));
      most = Math.max(most, Math.abs(Math.log2(dot2(is, is) / dot2(was, was))) / 2, Math.abs(turnBetween(was, is)));
    }
  }
  return most;
}

/** 0 for an unchanged mesh; 1 when a curve has doubled or halved, or a corner is a quarter as open. */
export function strainSince(before: Figure, mesh: Mesh): number {
  const now = figureOf(mesh);
  const stretch = now.lengths.map((length, k) => Math.abs(Math.log2(length / before.lengths[k])));
  return now.sines.reduce(
    (most, sine, k) => Math.max(most, Math.log2(before.sines[k] / sine) / 2),
    Math.max(...stretch, solidStrain(mesh)),
  );
}

/**
 * A point where nothing meets a boundary only marks where one of its curves gives way to the next. If it has drifted
 * up to the end of either, which would call for tiny triangles, it goes back to the middle.
 */
function respaced({ mesh, conditions }: Domain, theCase: Case, layout: Layout): Map<string, number[]> {
  const chains = new Map(mesh.curves);
  const measured = measuredPoints(theCase);
  const lengthOf = (nodes: number[]): number =>
    nodes
      .slice(1)
      .reduce((sum, node, k) => sum + distance(pointAt(mesh.points, nodes[k]), pointAt(mesh.points, node)), 0);
  for (const point of [...layout.points.keys(), ...layout.points.keys()]) {
    const around = curvesAt(layout, point);
    const [a, b] = around.map(([curve]) => conditions.get(curve));
    const { law } = theCase.geometry.sliding.get(point) ?? {};
    const straight = around.every(([, { shape }]) => shape.straight);
    const loose = isSurface(a?.kind) ? (law ?? 'slides') === 'slides' : law === 'slides' && straight;
    if (around.length !== 2 || a !== b || !loose || measured.includes(point)) continue;
    const inwards = (k: number, nodes: number[]): number[] =>
      (around[k][1].from === point) === (k === 0) ? nodes.toReversed() : nodes;
    const [before, after] = around.map(([curve], k) => inwards(k, chains.get(curve)!));
    const whole = [...before, ...after.slice(1)];
    if (Math.min(lengthOf(before), lengthOf(after)) > 0.15 * lengthOf(whole)) continue;
    let middle = 2;
    while (middle < whole.length - 3 && lengthOf(whole.slice(0, middle + 1)) < lengthOf(whole.slice(middle)))
      middle += 2;
    [whole.slice(0, middle + 1), whole.slice(middle)].forEach((nodes, k) =>
      chains.set(around[k][0], inwards(k, nodes)),
    );
  }
  return chains;
}

/** `layout`, with each point and curve where the domain has it now. */
function presentLayout(domain: Domain, theCase: Case, layout: Layout, reshaping?: Reshaping): Layout {
  const chains = reshaping ? domain.mesh.curves : respaced(domain, theCase, layout);
  const placed = (curve: string): Vec2[] => chains.get(curve)!.map((node) => pointAt(domain.mesh.points, node));
  const points = new Map(
    [...layout.points.keys()].map((name) => {
      const [[curve, { from }]] = curvesAt(layout, name);
      return [name, reshaping?.points.get(name) ?? placed(curve).at(from === name ? 0 : -1)!];
    }),
  );
  const curves = new Map(
    [...layout.curves].map(([name, laid]) => {
      const [from, to] = [points.get(laid.from)!, points.get(laid.to)!];
      const straight =
        !domain.conditions.has(name) && (theCase.geometry.sides.get(name)?.seam ?? domain.seamLaw(name)) === 'straight';
      const shape = domain.isRigid(name)
        ? between(domain.layout.curves.get(name)!.shape, from, to)
        : straight
          ? line(from, to)
          : parabolas(placed(name));
      return [name, { ...laid, shape: reshaping?.curves.get(name) ?? shape }];
    }),
  );
  return { ...layout, points, curves };
}

/** A flow on a new mesh. `feeds` says whether an old cell holds the same liquid as a new patch. */
export function carried(old: Flowing, to: Domain, feeds: (cell: number, patch: string) => boolean): FlowState {
  const [state, locate] = [restingState(to), tracker(old, 0.5)];
  const fields = carriedBy(to).map((field, k) => ({
    ...field,
    values: partOf(state.carried, to, k),
    own: new Set(field.nodes(true)),
  }));
  state.pressures.forEach((pressure, zone) => {
    const cells = to.cellsIn(zone);
    const own = fields.filter((field) => (field.zone ?? zone) === zone && old.carried?.[field.name]);
    const inZone = (cell: number): boolean => feeds(cell, cells[0].patch);
    for (const node of new Set(cells.flatMap(({ nodes }) => nodes))) {
      const point = pointAt(to.mesh.points, node);
      const gap = (cell: number): number =>
        inZone(cell) ? distance(point, pointAt(old.points, nodesOf(old, cell).at(-1)!)) : Infinity;
      const spot = locate(point, inZone) ?? {
        cell: [...old.cellRegions.keys()].reduce((a, b) => (gap(b) < gap(a) ? b : a)),
        ...TRIANGLE.centre,
      };
      const { u, v, p } = localsAt(old, spot);
      state.velocity.set([u, v], 2 * node);
      pressure[node] = p;
      for (const { name, values, own: nodes } of own) if (nodes.has(node)) values[node] = carriedAt(old, spot, name)!;
    }
  });
  return state;
}

function transfer(from: Domain, state: FlowState, to: Domain): FlowState {
  const feeds = (cell: number, patch: string): boolean =>
    from.case !== to.case || from.zones.get(from.mesh.cells[cell].patch) === to.zones.get(patch);
  const fresh = { ...carried(snapshotOf(from, state), to, feeds), pinned: new Set(state.pinned) };
  return state.past ? holdStill(to, fresh) : fresh;
}

export interface Regridding {
  refine: number;
  stiffening: number;
  /** The case to go on with, and the curves that it has in new places. */
  change?: { case: Case; reshaping?: Reshaping };
  /** Triangles take the place of the patches, but for films away from this place. */
  dissolve?: { trouble?: Vec2 };
}

/** Nothing, if no valid mesh can be made. */
export function regrid(
  old: Domain,
  state: FlowState,
  { refine, stiffening, change, dissolve }: Regridding,
  timings: Timings,
): { domain: Domain; state: FlowState } | undefined {
  let meshed: Meshed;
  try {
    let theCase = change?.case ?? old.case;
    let layout = presentLayout(old, theCase, old.layout, change?.reshaping);
    if (dissolve) {
      [theCase, layout] = dissolvePatches(theCase, layout, dissolve.trouble);
      layout = presentLayout(old, theCase, layout, change?.reshaping);
    }
    meshed = meshDomain(theCase, layout, new Map(old.values), refine, timings, {
      stiffening,
      old: old.mesh,
    });
  } catch (error) {
    // Surfaces may have come to touch, which a drawing may not.
    if (error instanceof CaseError) return undefined;
    throw error;
  }
  const { domain, failure } = meshed;
  if (failure) return undefined;
  domain.redraw();
  return { domain, state: transfer(old, state, domain) };
}
