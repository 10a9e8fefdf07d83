// How much memory a study may need, known before any node is made. docs/performance.md compares it with what runs take.
import { CaseError } from '../case/diagnostics.ts';
import { layOut } from '../case/layout.ts';
import type { Case, StudySpec } from '../case/model.ts';
import { machine } from '../machine.ts';
import { checkedSize, unknownsPerNode } from './meshing.ts';

/** The program itself and the coarse meshes on the way; in a longer study, also what it has not yet collected. */
const FIXED_BYTES = { steady: 2.5e8, other: 6e8 };
/** The mesh, the fields and the vectors, for each unknown. */
const UNKNOWN_BYTES = 900;
/** A cell's entries in the factors, for each halving of the mesh, over the square of the unknowns along its side. */
const FILL = 4.5;

/** At every node, and at corners alone: the pressure, and a polymer's velocity gradient and each mode's stress. */
function unknownsAt(theCase: Case): { node: number; corner: number } {
  const materials = [...theCase.materials.values()];
  const modes = Math.max(...materials.map((material) => material.modes.length));
  const components = theCase.coordinates.kind === 'planar' ? 3 : 4;
  return {
    node: Math.floor(unknownsPerNode(theCase)) + Number(materials.some(({ heat }) => heat)),
    corner: 1 + (modes > 0 ? components * (modes + 1) : 0),
  };
}

/** In bytes, with the factors in double precision, which any system may turn out to need. */
export function memoryNeeded(theCase: Case, study: StudySpec, refine: number): number {
  const { nodes } = checkedSize(theCase, layOut(theCase.geometry, theCase.values).layout, theCase.values, refine);
  const [cells, { node, corner }] = [nodes / 4, unknownsAt(theCase)];
  // Modes take a second system, its Jacobian and mass matrix, and a real and a complex shift with their factors.
  const hasModes =
    ['stability', 'response'].includes(study.type) ||
    ('stability' in study && study.stability !== undefined) ||
    (study.type === 'transient' && study.from === 'mode');
  const [matrices, factors] = hasModes ? [9, 6] : study.type === 'steady' ? [1, 1] : [2, 2];
  const entries =
    matrices * (9 * node + 4 * corner) ** 2 + factors * FILL * (2 * node + corner) ** 2 * Math.log2(cells + 1);
  const fixed = FIXED_BYTES[study.type === 'steady' ? 'steady' : 'other'];
  return fixed + cells * ((4 * node + corner) * UNKNOWN_BYTES + 8 * entries);
}

/** Throws if the mesh would be past the limit of size, or the study past the computer's memory. */
export function checkMemory(theCase: Case, study: StudySpec, refine: number): void {
  const needed = memoryNeeded(theCase, study, refine);
  if (needed <= machine.memory) return;
  const [wanted, had] = [needed, machine.memory].map((bytes) =>
    Number((bytes / 1e9).toPrecision(needed < 1.1 * machine.memory ? 3 : 2)),
  );
  let fitting = refine;
  while (fitting > 0.2 && memoryNeeded(theCase, study, fitting) > machine.memory)
    fitting = Number((0.93 * fitting).toPrecision(2));
  throw CaseError.of(
    `The study would need about ${wanted} GB of memory, and there is ${had} GB.`,
    fitting > 0.2 ? `A refinement of ${fitting} would fit.` : 'Use fewer elements.',
  );
}
