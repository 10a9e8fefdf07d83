// The module's exports; `Kernels` in ../workspace.ts declares them to TypeScript. Strides are in bytes.
export { addBlock, addEntry, addProduct, addTransposedMagnitudes, beginAssembly } from './blocks';
export { extendAdd } from './extend';
export {
  beginFactorisation,
  entryCount,
  factorFront,
  flopCount,
  recordsEnd,
  scratchBytes,
  singularColumn,
} from './front';
export { recordBound } from './record';
export { backward, forward } from './substitute';

// Exported only to keep them out of line: the engine optimises a function between calls, and small ones sooner.
export { updatePanelColumn } from './panel';
export { solveStrip, updateColumns } from './update';

/** The first address that the kernels do not use themselves. */
export function heapBase(): usize {
  return __heap_base;
}
