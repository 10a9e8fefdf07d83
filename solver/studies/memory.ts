// How much memory a study may need, known before any node is made. docs/performance.md compares it with what runs take.
import { CaseError } from '../case/diagnostics.ts';
import { layOut } from '../case/layout.ts';
import type { Case, StudySpec } from '../case/model.ts';
import { machine } from '../machine.ts';
import { checkedSize, unknownsPerNode } from './meshing.ts';

/** The program itself, and the coarse meshes on the way. */
const FIXED_BYTES = 2.5e8;
/** The mesh, the fields and the vectors, for each unknown. */
const UNKNOWN_BYTES = 900;
/** Entries for each unknown, over the unknowns of a cell: of the matrix, and of the factors for each halving of the mesh. */
const [MATRIX_ENTRIES, FACTOR_ENTRIES] = [4.5, 1.2];

/** On the corners of a cell, a polymer has the velocity's gradient and each mode's stress. */
function unknownsPerCell(theCase: Case): number {
  const materials = [...theCase.materials.values()];
  const modes = Math.max(...materials.map((material) => material.modes.length));
  const components = theCase.coordinates.kind === 'planar' ? 3 : 4;
  const heated = materials.some(({ heat }) => heat);
  return 4 * (unknownsPerNode(theCase) + Number(heated)) + (modes > 0 ? components * (modes + 1) : 0);
}

/** In bytes, with the factors in double precision, which any system may turn out to need. */
export function memoryNeeded(theCase: Case, study: StudySpec, refine: number): number {
  const { nodes } = checkedSize(theCase, layOut(theCase.geometry, theCase.values).layout, theCase.values, refine);
  const [cells, each] = [nodes / 4, unknownsPerCell(theCase)];
  // Modes take a second system, its Jacobian and mass matrix, and a real and a complex shift with their factors.
  const hasModes =
    ['stability', 'response'].includes(study.type) ||
    ('stability' in study && study.stability !== undefined) ||
    (study.type === 'transient' && study.from === 'mode');
  const [matrices, factors] = hasModes ? [9, 6] : study.type === 'steady' ? [1, 1] : [2, 2];
  const entries = each * (matrices * MATRIX_ENTRIES + factors * FACTOR_ENTRIES * Math.log2(cells + 1));
  return FIXED_BYTES + cells * each * (UNKNOWN_BYTES + 8 * entries);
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
