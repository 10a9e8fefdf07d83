// What is compiled in each precision. In double precision these are among the exports of index.ts.
export { factorSegments } from './multifrontal';
export { backwardSegment, forwardSegments } from './substitute';

// Exported only to keep them out of line: the engine optimises a function between calls, and small ones sooner.
export { extendAdd } from './extend';
export { finishPanel, tryPivot } from './front';
export { addBlock, factorOne } from './multifrontal';
export { updatePanelColumn } from './panel';
export { backwardRecord, forwardRecord } from './substitute';
export { solveStrip, updateColumns } from './update';
