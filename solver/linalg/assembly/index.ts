// The module's exports; `Kernels` in ../workspace.ts declares them to TypeScript. Strides are in bytes.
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

/** The first address that the kernels do not use themselves. */
export function heapBase(): usize {
  return __heap_base;
}
