// Puts the physical statements that a case calls for together, into one system.
import { evaluate } from '../expr/program.ts';
import { nodalField, rowAt, Unknowns, vectorField } from '../fem/fields.ts';
import type { Term } from '../fem/form.ts';
import { System } from '../fem/system.ts';
import type { Domain, Flow } from './domain.ts';
import { kinematicTerms, surfaceStressTerms } from './freeSurface.ts';
import { developedInflowTerms, inflowCondition, isDeveloped } from './inflow.ts';
import { meshMotionTerms } from './meshMotion.ts';
import { navierStokesTerms } from './navierStokes.ts';
import { shareOut, velocityTerms } from './nodalVelocity.ts';
import type { VelocityCondition } from './nodalVelocity.ts';
import { nodeLaws } from './nodeLaws.ts';
import { openingTerms, takeUpCondition } from './opening.ts';
import { sticks, wallCondition, wallTerms } from './wall.ts';

/** The flow on a mesh. The positions are the mesh's own. */
export interface FlowState {
  /** u and v of each node. */
  velocity: Float64Array;
  /** At the corners of the cells. */
  pressure: Float64Array;
  /** The positions one step of pseudo-time ago. */
  before: Float64Array;
}

export function restingState({ nodeCount, mesh }: Domain): FlowState {
  return {
    velocity: new Float64Array(2 * nodeCount),
    pressure: new Float64Array(nodeCount),
    before: Float64Array.from(mesh.points),
  };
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
      each.kind === 'freeSurface' ||
      (each.kind === 'outlet' && !each.speed) ||
      (each.kind === 'inflow' && each.pressure),
  );
}

/** A frozen surface lets through this share of the speed that its unbalanced stress would drive. */
const FROZEN_LEAK = 1e-4;

function frozenSurfaces(domain: Domain): VelocityCondition[] {
  const depth = domain.case.coordinates.kind === 'planar' ? 1 : domain.size;
  return domain.boundaries('freeSurface').map(({ curves }) => {
    const { viscosity } = domain.materialOf(domain.edgesOf({ curves })[0].cell);
    return { curves, holds: 'normal', leak: FROZEN_LEAK / (evaluate(viscosity, domain.values) * depth) };
  });
}

/** Where conditions on the velocity meet: a wall at rest wins, then a moving one, an inlet, and those that slide. */
function velocityConditionTerms(flow: Flow, unknowns: Unknowns, frozen: boolean): Term[] {
  const { domain, imposed } = flow;
  const moves = ({ velocity, speed }: (typeof walls)[number]): number =>
    Number([...velocity, speed].some((part) => domain.value(part) !== 0));
  const walls = domain.boundaries('wall');
  const inflows = domain.boundaries('inflow');
  const whole = [
    ...walls
      .filter((wall) => sticks(domain, wall))
      .sort((a, b) => moves(a) - moves(b))
      .map((wall) => wallCondition(domain, wall)),
    ...inflows.filter(({ velocity }) => velocity).map(inflowCondition),
  ];
  const wholeSites = shareOut(domain, whole, imposed);
  const developed = inflows.filter(isDeveloped).map((inflow) => {
    const nodes = new Set(domain.nodesOf(inflow).filter((node) => !imposed.has(node) && imposed.add(node)));
    return { inflow, nodes };
  });
  const partial: VelocityCondition[] = [
    ...walls.filter((wall) => !sticks(domain, wall)).map((wall) => wallCondition(domain, wall)),
    ...domain.boundaries('symmetry').map(({ curves }): VelocityCondition => ({ curves, holds: 'normal' })),
    ...inflows.filter(({ pressure }) => pressure).map(inflowCondition),
    ...domain
      .boundaries('outlet')
      .filter(({ speed }) => speed)
      .map(takeUpCondition),
    ...(frozen ? frozenSurfaces(domain) : []),
  ];
  const sites = [...wholeSites, ...shareOut(domain, partial, imposed)];
  return [
    ...[...whole, ...partial].flatMap((condition, k) => velocityTerms(flow, unknowns, condition, sites[k])),
    ...developed.flatMap(({ inflow, nodes }) => developedInflowTerms(flow, unknowns, inflow, nodes)),
  ];
}

/** With `released`, the free surfaces and the mesh are unknowns too. Otherwise the liquid slides along the surfaces. */
export function flowSystem(domain: Domain, state: FlowState, released: boolean): System {
  const unknowns = new Unknowns();
  const { cells } = domain.mesh;
  const flow: Flow = {
    domain,
    velocity: vectorField('velocity', state.velocity).map((field) => unknowns.add(field)),
    pressure: unknowns.add(
      nodalField('pressure', state.pressure, 'linear'),
      cells.flatMap(({ nodes }) => nodes.slice(0, 4)),
    ),
    position: released ? domain.position.map((field) => unknowns.add(field)) : domain.position,
    imposed: new Set(),
  };
  const surfaces = domain.boundaries('freeSurface');
  const terms = [
    ...velocityConditionTerms(flow, unknowns, !released),
    ...navierStokesTerms(flow, setsPressure(domain) ? undefined : cells[0].nodes[2]),
    ...domain.boundaries('wall').flatMap((wall) => wallTerms(flow, wall)),
    ...domain.boundaries('inflow').flatMap((inflow) => (inflow.pressure ? openingTerms(flow, inflow) : [])),
    ...domain.boundaries('outlet').flatMap((outlet) => (outlet.speed ? [] : openingTerms(flow, outlet))),
    ...surfaces.flatMap((surface) => surfaceStressTerms(flow, surface)),
  ];
  if (released) {
    const laws = nodeLaws(domain, true);
    // A pinned end has no equation to give up. Its share goes to its neighbour, so that no liquid is lost there.
    const row = (node: number, midside: number): number =>
      rowAt(flow.position[1], laws.kinematic.has(node) ? node : midside);
    const before = vectorField('position before', state.before);
    terms.push(
      ...meshMotionTerms(domain, flow.position, laws),
      ...surfaces.flatMap((surface) => kinematicTerms(flow, surface, row, before)),
    );
  }
  return new System(unknowns, terms, domain.values);
}
