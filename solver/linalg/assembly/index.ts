// The module's exports; `Kernels` in ../kernels.ts declares them to TypeScript.
export { analyse } from './analysis/fronts';
export * from './functions';
export { firstStray } from './matrix';
export { allocate, mark, reserve, rewind } from './memory';
export { beginFactorisation, factorSegments, tally } from './multifrontal';
export { columnSums, finishProduct, multiplyBlocks, scatter } from './product';
export { makeSolver, setWindow } from './solver';
export { backwardSegment, beginSubstitution, endSubstitution, forwardSegments } from './substitute';
export * from './vectors';

// Exported only to keep them out of line: the engine optimises a function between calls, and small ones sooner.
export { extendAdd } from './extend';
export { finishPanel, tryPivot } from './front';
export { addBlock, factorOne } from './multifrontal';
export { updatePanelColumn } from './panel';
export { backwardRecord, forwardRecord } from './substitute';
export { solveStrip, updateColumns } from './update';
