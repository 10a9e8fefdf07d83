// The module's exports; `Kernels` in ../kernels.ts declares them to TypeScript.
export { analyse } from './analysis/fronts';
export * from './functions';
export { firstStray } from './matrix';
export { allocate, mark, reserve, rewind } from './memory';
export { beginFactorisation, tally } from './multifrontal';
export { columnSums, finishProduct, multiplyBlocks, scatter } from './product';
export { makeSolver, setWindow } from './solver';
export { beginSubstitution, endSubstitution } from './substitute';
export * from './tasks';
export * from './vectors';
