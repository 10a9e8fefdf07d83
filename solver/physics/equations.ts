// Puts the physical statements that a case calls for together, into one system.
import { keepsShape } from '../case/model.ts';
import { evaluate } from '../expr/program.ts';
import { nodalField, rowAt, Unknowns, vectorField } from '../fem/fields.ts';
import type { Term } from '../fem/form.ts';
import { System } from '../fem/system.ts';
import { distance, pointAt } from '../geometry/curve.ts';
import { cornersOf } from '../mesh/shape.ts';
import { carriedAtRest, carriedFields } from './carried.ts';
import { contactLineTerms, shortOfEdge } from './contactLine.ts';
import type { Domain } from './domain.ts';
import { elasticTerms } from './elasticity.ts';
import { CONTROLS } from './flow.ts';
import type { Flow, Past } from './flow.ts';
import { kinematicTerms, surfaceStressTerms } from './freeSurface.ts';
import { heatTerms } from './heat.ts';
import { developedInflowTerms, inflowCondition, isDeveloped } from './inflow.ts';
import { formationTerms, uptake } from './interfaceFormation.ts';
import { meshMotionTerms } from './meshMotion.ts';
import { navierStokesTerms } from './navierStokes.ts';
import { shareOut, velocityTerms } from './nodalVelocity.ts';
import type { VelocityCondition } from './nodalVelocity.ts';
import { nodeLaws } from './nodeLaws.ts';
import { openingTerms, takeUpCondition } from './opening.ts';
import { imagesOf, joined } from './periodic.ts';
import { freeAcross, spanwiseTerms } from './spanwise.ts';
import { moves, sticks, wallCondition, wallTerms } from './wall.ts';

/** The flow on a mesh. The positions are the mesh's own. */
export interface FlowState {
  /** u and v of each node. */
  velocity: Float64Array;
  /** For each zone, at the corners of its cells. */
  pressures: Float64Array[];
  /** See carried.ts. */
  carried: Float64Array;
  /** The contact lines that are pinned at their edges. */
  pinned: Set<string>;
  /** The positions that rates of change are taken from. */
  before: Float64Array;
  /** With it, the equations are those of true time. */
  past?: Past;
  /** With this too, they are those of a disturbance across the plane, and this is its velocity that way. */
  across?: Float64Array;
}

export function restingState(domain: Domain): FlowState {
  const { nodeCount, mesh, zones, contactLines } = domain;
  return {
    velocity: new Float64Array(2 * nodeCount),
    pressures: [...new Set(zones.values())].map(() => new Float64Array(nodeCount)),
    carried: carriedAtRest(domain),
    pinned: new Set(
      contactLines.filter((line) => shortOfEdge(domain, line) < 1e-9 * domain.size).map(({ point }) => point),
    ),
    before: Float64Array.from(mesh.points),
  };
}

/** Makes the present state its own past, so that nothing is changing. Equations made after this are in true time. */
export function holdStill({ mesh }: Domain, state: FlowState): FlowState {
  const blank = (): Float64Array => new Float64Array(state.velocity.length);
  const past = (state.past ??= { velocity: blank(), carried: state.carried.slice(), last: blank(), earlier: blank() });
  past.velocity.set(state.velocity);
  past.carried.set(state.carried);
  for (const positions of [state.before, past.last, past.earlier]) positions.set(mesh.points);
  return state;
}

/** The elliptic mesh alone; by default, with every outer curve as drawn. */
export function meshSystem(domain: Domain, laws = nodeLaws(domain, false)): System {
  const unknowns = new Unknowns();
  const position = domain.position.map((field) => unknowns.add(field));
  return new System(unknowns, meshMotionTerms(domain, position, laws), domain.values);
}

/** Whether any boundary ties the pressure to a level. */
export function setsPressure({ case: { boundaries } }: Domain): boolean {
  return boundaries.some(
    (each) =>
      (each.kind === 'freeSurface' && !each.rigid) ||
      (each.kind === 'outlet' && !each.speed) ||
      (each.kind === 'inflow' && each.pressure),
  );
}

/** Where the pressure is held, if no boundary sets it. What the given velocities lack of a balance is made up there, so it is in a large cell. */
function datumOf(domain: Domain): number | undefined {
  const [cells, images] = [domain.cellsIn(0), imagesOf(domain)];
  const sizes = cells.map(({ nodes }) =>
    distance(pointAt(domain.mesh.points, nodes[0]), pointAt(domain.mesh.points, nodes[2])),
  );
  const largest = sizes.reduce((a, b) => Math.max(a, b));
  return cells
    .flatMap(({ nodes }, k) => (sizes[k] > largest / 2 ? cornersOf(nodes).slice(2) : []))
    .find((node) => !images.has(node));
}

/** A frozen surface lets through this share of the speed that its unbalanced stress would drive. */
const FROZEN_LEAK = 1e-4;

/** Those that stay as they are drawn: the rigid ones, or while they are `frozen`, all. */
function stillSurfaces(flow: Flow, frozen: boolean): VelocityCondition[] {
  const { domain } = flow;
  const depth = domain.case.coordinates.kind === 'planar' ? 1 : domain.size;
  return domain.surfaces
    .filter((surface) => frozen || keepsShape(surface))
    .map((surface) => {
      const { curves } = surface;
      const { viscosity } = domain.materialOf(domain.edgesOf({ curves })[0].cell);
      const leak = keepsShape(surface) ? 0 : FROZEN_LEAK / (evaluate(viscosity, domain.values) * depth);
      return { curves, holds: 'normal', leak, uptake: (read) => uptake(flow, surface, read) };
    });
}

/** Where conditions on the velocity meet: a wall at rest wins, then a moving one, an inlet, and those that slide. */
function velocityConditionTerms(flow: Flow, unknowns: Unknowns, frozen: boolean): Term[] {
  const { domain, imposed } = flow;
  const walls = domain.boundaries('wall');
  const inflows = domain.boundaries('inflow');
  const [still, sliding] = [
    domain.contactLines.filter(({ atRest }) => atRest),
    domain.contactLines.filter(({ angle }) => angle),
  ];
  // The angle acts through the momentum balance, so the node of a contact line slides even on a wall that sticks.
  const slides = (node: number): boolean => sliding.some((line) => line.node === node);
  const whole: VelocityCondition[] = [
    ...still.map(({ wall, node }): VelocityCondition => ({
      curves: [wall.curve],
      holds: 'all',
      only: (each) => each === node,
    })),
    ...walls
      .filter((wall) => sticks(domain, wall))
      .sort((a, b) => Number(moves(domain, a)) - Number(moves(domain, b)))
      .map((wall) => ({ ...wallCondition(domain, wall), only: (node: number) => !slides(node) })),
    ...inflows.filter(({ velocity }) => velocity).map(inflowCondition),
  ];
  const wholeSites = shareOut(domain, whole, imposed);
  const developed = inflows.filter(isDeveloped);
  const inlets = new Set(developed.flatMap((inflow) => domain.nodesOf(inflow)).filter((node) => !imposed.has(node)));
  for (const node of inlets) imposed.add(node);
  const partial: VelocityCondition[] = [
    ...walls.map((wall): VelocityCondition => ({
      ...wallCondition(domain, wall),
      holds: 'normal',
      uptake: (read) => uptake(flow, wall, read),
    })),
    ...domain.boundaries('symmetry').map(({ curves }): VelocityCondition => ({ curves, holds: 'normal' })),
    ...inflows.filter(({ pressure }) => pressure).map(inflowCondition),
    ...domain
      .boundaries('outlet')
      .filter(({ speed }) => speed)
      .map(takeUpCondition),
    ...stillSurfaces(flow, frozen),
  ];
  // An image has its original's velocity, and a second multiplier would hold the same thing twice.
  const images = imagesOf(domain);
  const sites = [
    ...wholeSites,
    ...shareOut(domain, partial, imposed).map((own) => own.filter(({ node }) => !images.has(node))),
  ];
  return [
    ...[...whole, ...partial].flatMap((condition, k) => velocityTerms(flow, unknowns, condition, sites[k])),
    ...developed.flatMap((inflow) => developedInflowTerms(flow, unknowns, inflow, inlets)),
  ];
}

/** With `released`, the surfaces and the mesh are unknowns too. Otherwise the liquid slides along the surfaces. */
export function flowEquations(
  domain: Domain,
  state: FlowState,
  released: boolean,
): { flow: Flow; unknowns: Unknowns; terms: Term[] } {
  const unknowns = new Unknowns();
  const corners = (zone: number): number[] => domain.cellsIn(zone).flatMap(({ nodes }) => cornersOf(nodes));
  const flow: Flow = {
    domain,
    velocity: vectorField('velocity', state.velocity).map((field) => unknowns.add(field)),
    pressures: state.pressures.map((values, zone) =>
      unknowns.add(nodalField('pressure', values, 'linear'), corners(zone)),
    ),
    position: released ? domain.position.map((field) => unknowns.add(field)) : domain.position,
    carried: carriedFields(domain, unknowns, {
      now: state.carried,
      before: state.past?.carried,
      spanwise: !!state.across,
    }),
    others: [],
    before: vectorField('position before', state.before),
    past: state.past && {
      velocity: vectorField('velocity before', state.past.velocity),
      last: vectorField('last position', state.past.last),
      earlier: vectorField('earlier position', state.past.earlier),
    },
    across: state.across && unknowns.add(nodalField('spanwise velocity', state.across), freeAcross(domain)),
    imposed: new Set(),
  };
  // Liquid that can pass across the plane feels the level of its pressure.
  const levelled = setsPressure(domain) || (state.across && domain.values.get(CONTROLS.spanwise) !== 0);
  const datum = levelled ? undefined : datumOf(domain);
  const terms = [
    ...velocityConditionTerms(flow, unknowns, !released),
    ...navierStokesTerms(flow, datum),
    ...elasticTerms(flow),
    ...heatTerms(flow),
    ...(flow.across ? spanwiseTerms(flow, unknowns, datum) : []),
    ...domain.boundaries('wall').flatMap((wall) => wallTerms(flow, wall)),
    ...domain.boundaries('inflow').flatMap((inflow) => (inflow.pressure ? openingTerms(flow, inflow) : [])),
    ...domain.boundaries('outlet').flatMap((outlet) => (outlet.speed ? [] : openingTerms(flow, outlet))),
    ...domain.surfaces.flatMap((surface) => surfaceStressTerms(flow, surface)),
    ...domain.contactLines.flatMap((line) => contactLineTerms(flow, unknowns, line, state.pinned)),
    ...formationTerms(flow),
  ];
  if (!released) return { flow, unknowns, terms: joined(flow, terms, []) };
  const laws = nodeLaws(domain, true);
  for (const { point, nodes } of domain.mesh.fans) {
    const apex = domain.mesh.vertices.get(point)!;
    for (const field of flow.position)
      for (const { node } of [{ node: apex }, ...nodes]) unknowns.leaders.set(rowAt(field, node), rowAt(field, apex));
  }
  // An end that something else places has no equation to give up. Its share goes to its neighbour, so that no liquid is lost.
  // Where the surface rolls onto a wall, it is left out instead: the balance of mass then holds it, and sets the angle.
  const rolling = new Set(
    domain
      .boundaries('wall')
      .flatMap((wall) => (sticks(domain, wall) && moves(domain, wall) ? domain.nodesOf(wall) : [])),
  );
  const row = (node: number, midside: number): number =>
    laws.kinematic.has(node)
      ? rowAt(flow.position[1], node)
      : rolling.has(node) && !flow.past
        ? -1
        : rowAt(flow.position[1], midside);
  const placing = meshMotionTerms(domain, flow.position, laws);
  terms.push(...domain.surfaces.flatMap((surface) => (keepsShape(surface) ? [] : kinematicTerms(flow, surface, row))));
  return { flow, unknowns, terms: joined(flow, terms, placing) };
}
