// From a layout to a mesh: interpolate, solve the elliptic equations, then set rings round the graded points.
import { CaseError } from '../case/diagnostics.ts';
import { layOut } from '../case/layout.ts';
import { domainFlaws } from '../case/soundness.ts';
import type { Layout } from '../case/layout.ts';
import { LIMITS } from '../case/limits.ts';
import type { Case, Imported } from '../case/model.ts';
import type { Timings } from '../fem/newton.ts';
import { pointAt } from '../geometry/curve.ts';
import { insertFan } from '../mesh/fan.ts';
import { cutsFor, importedMesh } from '../mesh/imported.ts';
import { emptyMesh } from '../mesh/mesh.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { planMesh } from '../mesh/plan.ts';
import type { MeshPlan } from '../mesh/plan.ts';
import { transfiniteMesh } from '../mesh/transfinite.ts';
import { Domain } from '../physics/domain.ts';
import { STIFFENING } from '../physics/ellipticMotion.ts';
import { isSurface } from '../solution.ts';
import type { Remark } from '../solution.ts';
import { solveElliptic, untangle } from './ellipticMesh.ts';
import { foldedCell } from './gauge.ts';
import { fillRegions, patchesAlone, sizingsOf } from './regionMeshing.ts';

/** Moves the patches' nodes from their algebraic places, the `usual` way or its own. Returns why it could not. */
export type Placing = (plain: Domain, usual: () => Remark | undefined) => Remark | undefined;

interface Remeshing {
  stiffening?: number;
  /** A mesh of the same patches, to start from. */
  old?: Mesh;
  placing?: Placing;
}

export interface Meshed {
  domain: Domain;
  failure?: Remark;
}

/** The imported mesh, if its cells are to be used. */
export const cellsGiven = ({ geometry: { imported } }: Case): Imported | undefined =>
  imported?.remesh ? undefined : imported;

export const unknownsPerNode = ({ boundaries }: Case): number =>
  boundaries.some(({ kind }) => isSurface(kind)) ? 4.25 : 2.25;

/** Throws if the mesh would be past the limit. */
export function checkedSize(
  theCase: Case,
  layout: Layout,
  values: ReadonlyMap<string, number>,
  refine: number,
): { plan: MeshPlan; nodes: number } {
  if (!(refine > 0 && refine < Infinity))
    throw CaseError.of(`The refinement cannot be ${refine}.`, 'Give a number above zero.');
  const [patched, patches] = patchesAlone(theCase, layout);
  const plan = planMesh(patched.geometry, patches, values, refine);
  const given = cellsGiven(theCase);
  const triangles = given
    ? (given.mesh.points.length / 4) * cutsFor(refine) ** 2
    : sizingsOf(theCase, layout, values, refine).reduce((sum, region) => sum + region.estimate(), 0);
  // A cell brings four nodes and a pressure, and a strip one cell wide half as many nodes again.
  const nodes = 4 * plan.cells + [...plan.counts.values()].reduce((sum, count) => sum + count, 0) + 2 * triangles;
  const unknowns = nodes * unknownsPerNode(theCase);
  if (unknowns <= LIMITS.unknowns) return { plan, nodes };
  const [needed, limit] = [Number(unknowns.toPrecision(2)), LIMITS.unknowns].map((count) => count.toLocaleString('en'));
  throw CaseError.of(
    `The mesh would have about ${needed} unknowns, past the limit of ${limit}.`,
    'Use fewer elements, or refine less.',
  );
}

function meshPatches(
  theCase: Case,
  layout: Layout,
  values: Map<string, number>,
  refine: number,
  timings: Timings,
  { stiffening = 0, old, placing = (_, usual) => usual() }: Remeshing,
): Meshed {
  const { plan } = checkedSize(theCase, layout, values, refine);
  const mesh = transfiniteMesh(layout, plan.distributions());

  const plain = new Domain(theCase, layout, mesh, values.set(STIFFENING, 0));
  const trouble = (node: number, problem: string, suggestion: string): Remark => ({
    message: `The mesh of the patch "${mesh.cells.find(({ nodes }) => nodes.includes(node))!.patch}" ${problem}.`,
    suggestion,
    location: pointAt(mesh.points, node),
  });
  const failure = placing(plain, () => {
    if (foldedCell(mesh)) untangle(plain, plan.distributions(), timings, old);
    const folded = foldedCell(mesh);
    if (folded)
      return trouble(
        folded.nodes[8],
        'folds',
        'Split the patch so that every corner is below 180°, or give it more elements.',
      );
    const stuck = solveElliptic(plain, stiffening, timings);
    return stuck === undefined
      ? undefined
      : trouble(
          stuck,
          'is too skewed for the elliptic equations',
          'Split it into patches that are nearer to rectangles.',
        );
  });
  if (failure) return { domain: plain, failure };
  for (const [point, fan] of plan.fans)
    insertFan(mesh, layout, point, fan, (curve) => plain.seamLaw(curve) === 'drawn');
  const ring = plan.fans.size > 0 ? foldedCell(mesh) : undefined;
  return {
    domain: new Domain(theCase, layout, mesh, values),
    failure:
      ring &&
      trouble(ring.nodes[8], 'folds in the rings round a graded point', 'Make the size of its grading smaller.'),
  };
}

/** Throws a CaseError if there can be no mesh at all. */
export function meshDomain(
  theCase: Case,
  layout: Layout,
  values: Map<string, number>,
  refine: number,
  timings: Timings,
  remeshing: Remeshing = {},
): Meshed {
  if (layout.regions.size === 0) return meshPatches(theCase, layout, values, refine, timings, remeshing);
  checkedSize(theCase, layout, values.set(STIFFENING, 0), refine);
  const patched =
    layout.patches.size > 0
      ? meshPatches(...patchesAlone(theCase, layout), values, refine, timings, remeshing)
      : undefined;
  const mesh = patched?.domain.mesh ?? emptyMesh();
  const most = Math.round(LIMITS.unknowns / (2 * unknownsPerNode(theCase)));
  const trouble = fillRegions(mesh, theCase, layout, values, refine, most);
  if (trouble?.fatal) throw CaseError.of(trouble.message, trouble.suggestion!);
  return { domain: new Domain(theCase, layout, mesh, values), failure: patched?.failure ?? trouble };
}

function meshImported(
  theCase: Case,
  layout: Layout,
  values: Map<string, number>,
  refine: number,
  given: Imported,
): Meshed {
  checkedSize(theCase, layout, values, refine);
  const mesh = importedMesh(given, layout, refine);
  const folded = foldedCell(mesh);
  const failure = folded && {
    message: 'A cell of the imported mesh is folded.',
    suggestion: 'Mend the mesh, or set mesh.imported.remesh to true, which fills its outline with new triangles.',
    location: pointAt(mesh.points, folded.nodes.at(-1)!),
  };
  return { domain: new Domain(theCase, layout, mesh, values.set(STIFFENING, 0)), failure };
}

/** The mesh of the geometry as it is drawn at the given values. Throws if they make no geometry. */
export function meshDrawing(
  theCase: Case,
  values: ReadonlyMap<string, number>,
  refine: number,
  timings: Timings,
  placing?: Placing,
): Meshed {
  const { layout, flaws } = layOut(theCase.geometry, values);
  const [flaw] = flaws.length > 0 ? flaws : domainFlaws(layout, theCase.coordinates);
  if (flaw)
    throw CaseError.of(
      `At the values that the study starts from, ${flaw.path.join('.')}: ${flaw.message}`,
      flaw.suggestion,
    );
  const given = cellsGiven(theCase);
  if (given) return meshImported(theCase, layout, new Map(values), refine, given);
  return meshDomain(theCase, layout, new Map(values), refine, timings, { placing });
}
