// From a layout to a mesh: interpolate, solve the elliptic equations, then set rings round the graded points.
import { CaseError } from '../case/diagnostics.ts';
import type { Layout } from '../case/layout.ts';
import { LIMITS } from '../case/limits.ts';
import type { Case } from '../case/model.ts';
import { Newton } from '../fem/newton.ts';
import type { Timings } from '../fem/newton.ts';
import { pointAt } from '../geometry/curve.ts';
import { insertFan } from '../mesh/fan.ts';
import { planMesh } from '../mesh/plan.ts';
import type { MeshPlan } from '../mesh/plan.ts';
import { transfiniteMesh } from '../mesh/transfinite.ts';
import type { PatchMesh } from '../mesh/transfinite.ts';
import { relaxWinslow } from '../mesh/untangle.ts';
import { isUnfolded } from '../mesh/validity.ts';
import { Domain } from '../physics/domain.ts';
import { meshSystem } from '../physics/equations.ts';
import { seamLaw } from '../physics/nodeLaws.ts';
import type { Remark } from '../solution.ts';
import { foldedCell, gaugeOf } from './gauge.ts';
import { drain, follow } from './homotopy.ts';

export interface Meshed {
  domain: Domain;
  failure?: Remark;
}

/** Throws if the mesh would be past the limit. */
export function checkedPlan(
  theCase: Case,
  layout: Layout,
  values: ReadonlyMap<string, number>,
  refine: number,
): MeshPlan {
  if (!(refine > 0 && refine < Infinity))
    throw CaseError.of(`The refinement cannot be ${refine}.`, 'Give a number above zero.');
  const plan = planMesh(theCase.geometry, layout, values, refine);
  // A cell brings four nodes and a pressure, and a strip one cell wide half as many nodes again.
  const nodes = 4 * plan.cells + [...plan.counts.values()].reduce((sum, count) => sum + count, 0);
  const unknowns = nodes * (theCase.boundaries.some(({ kind }) => kind === 'freeSurface') ? 4.25 : 2.25);
  if (unknowns <= LIMITS.unknowns) return plan;
  const [needed, limit] = [Number(unknowns.toPrecision(2)), LIMITS.unknowns].map((count) => count.toLocaleString('en'));
  throw CaseError.of(
    `The mesh would have about ${needed} unknowns, past the limit of ${limit}.`,
    'Use fewer elements, or refine less.',
  );
}

function untangle({ mesh, lattices }: PatchMesh): void {
  for (const [patch, lattice] of lattices) {
    const cells = mesh.cells.filter((cell) => cell.patch === patch);
    const folded = (): boolean => cells.some(({ nodes }) => !isUnfolded(mesh.points, nodes));
    const most = Math.min(4000, 5e7 / cells.length);
    for (let sweeps = 4; sweeps < most && folded(); sweeps *= 2) relaxWinslow(mesh.points, lattice, sweeps);
  }
}

/** Returns a node near the trouble, if the equations have no solution that can be reached. */
function solveElliptic(domain: Domain, timings: Timings): number | undefined {
  const system = meshSystem(domain);
  const { unknowns, residual } = system;
  const newton = new Newton(system, gaugeOf(domain, unknowns), timings);
  const start = unknowns.read();
  if (!drain(newton.solve({ tolerance: 1e-8, leastDamping: 0.02 }))) return undefined;
  unknowns.write(start);
  system.assemble(false);
  const first = residual.slice();
  const solveAt = (share: number): ReturnType<Newton['solve']> =>
    newton.solve({
      tolerance: share < 1 ? 1e-4 : 1e-8,
      leastDamping: 0.2,
      iterations: 10,
      target: first.map((value) => (1 - share) * value),
    });
  const { failure } = drain(follow(unknowns, () => !foldedCell(domain.mesh), solveAt));
  return failure && ('node' in failure ? failure.node : unknowns.nodes[failure.unknown]);
}

export function meshDomain(
  theCase: Case,
  layout: Layout,
  values: Map<string, number>,
  refine: number,
  timings: Timings,
): Meshed {
  const plan = checkedPlan(theCase, layout, values, refine);
  const patches = transfiniteMesh(layout, plan.distributions());
  const { mesh } = patches;
  untangle(patches);
  const plain = new Domain(theCase, layout, mesh, values);
  const failed = (domain: Domain, node: number, problem: string, suggestion: string): Meshed => {
    const { patch } = mesh.cells.find(({ nodes }) => nodes.includes(node))!;
    return {
      domain,
      failure: {
        message: `The mesh of the patch "${patch}" ${problem}.`,
        suggestion,
        location: pointAt(mesh.points, node),
      },
    };
  };
  const folded = foldedCell(mesh);
  if (folded)
    return failed(
      plain,
      folded.nodes[8],
      'folds',
      'Split the patch so that every corner is below 180°, or give it more elements.',
    );
  const stuck = solveElliptic(plain, timings);
  if (stuck !== undefined) {
    return failed(
      plain,
      stuck,
      'has no elliptic solution with these controls',
      'Raise its epsilonS to 0.1, raise epsilon1 and epsilon2, or split it.',
    );
  }
  for (const [point, fan] of plan.fans)
    insertFan(patches, layout, point, fan, (curve) => seamLaw(plain, curve) === 'drawn');
  const domain = new Domain(theCase, layout, mesh, values);
  const ring = foldedCell(mesh);
  return ring
    ? failed(domain, ring.nodes[8], 'folds in the rings round a graded point', 'Make the size of its grading smaller.')
    : { domain };
}
