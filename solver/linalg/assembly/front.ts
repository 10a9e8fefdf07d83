// Partial LU of one frontal matrix, stored by columns, with a strip of zero rows and columns as padding.
import { copyColumn, divideByPivot, updatePanelColumn } from './panel';
import { Real } from './precision';
import { INDEX_BYTES, PANEL, firstStrip, padded, pivotColumns, pivotRows, stripBytes, triangle } from './record';
import { SIZE, STRIP, flushed, largest, swap, zeros } from './simd';
import { Front, Solver, Thread } from './solver';
import { solveStrip, updateColumns } from './update';

/** A diagonal entry this close to the best candidate is taken, which saves the interchange. */
const DIAGONAL_PREFERENCE: f64 = 0.5;

/** The panel's row interchanges, as pairs of byte offsets from its first row. */
let interchanges: usize = 0;
let interchangesEnd: usize = 0;

// The front in hand. Each thread has its own of these.
let values: usize = 0;
let stride: usize = 0;
let order: usize = 0;
let rows: usize = 0;
let columns: usize = 0;
let norms: usize = 0;
let eliminated: usize = 0;
let threshold: f64 = 0;
let negligible: f64 = 0;
let panel: usize = 0;
let cursor: usize = 0;
/** The global column that elimination reduced to nothing, or -1. */
let nullColumn: i32 = -1;
let flops: f64 = 0;
let entries: f64 = 0;

export function scratchBytes(frontStride: usize): usize {
  return (PANEL + 1) * (frontStride + 16);
}

/**
 * Eliminates as many of the front's candidates as pass the threshold test, and returns the end of its records.
 * The first `leading` are tried among themselves first, so that no panel straddles a block of zeros.
 */
export function factorFront(
  solver: Solver,
  thread: Thread,
  front: Front,
  leading: usize,
  scratch: usize,
  records: usize,
): usize {
  threshold = solver.threshold;
  negligible = solver.negligible;
  interchanges = thread.scratch;
  values = front.values;
  stride = front.stride;
  order = front.order;
  rows = front.rows.at(0);
  columns = front.columns.at(0);
  norms = front.norms.at(0);
  panel = scratch;
  cursor = records;
  eliminated = 0;
  nullColumn = -1;
  flops = entries = 0;
  eliminateUpTo(leading);
  eliminateUpTo(front.candidates);
  front.eliminated = eliminated;
  front.nullColumn = nullColumn;
  front.flops = flops;
  front.entries = entries;
  return cursor;
}

function panelStride(): usize {
  return stride + 16;
}

function eliminateUpTo(limit: usize): void {
  // Columns from `untried` on have failed; they get another turn once some other pivot has changed them.
  let untried = limit;
  let changed = false;
  while (eliminated < untried && nullColumn < 0) {
    const remaining = limit - eliminated;
    const panels = (remaining + PANEL - 1) / PANEL;
    const width = padded((remaining + panels - 1) / panels);
    let pivots: usize = 0;
    interchangesEnd = interchanges;
    while (pivots < width && eliminated + pivots < untried && nullColumn < 0) {
      if (tryPivot(pivots, limit - eliminated)) {
        pivots++;
        changed = untried < limit;
      } else {
        swapColumns(eliminated + pivots, --untried);
      }
      if (eliminated + pivots == untried && changed) {
        untried = limit;
        changed = false;
      }
    }
    if (pivots > 0) finishPanel(pivots);
  }
}

function applyInterchanges(column: usize): void {
  for (let pair = interchanges; pair < interchangesEnd; pair += 8) {
    swap<Real>(column + load<u32>(pair), column + load<u32>(pair, 4));
  }
}

function swapColumns(a: usize, b: usize): void {
  for (let row = eliminated; row < order; row++)
    swap<Real>(values + a * stride + SIZE * row, values + b * stride + SIZE * row);
  swap<u32>(columns + 4 * a, columns + 4 * b);
  swap<f64>(norms + 8 * a, norms + 8 * b);
}

/** Seeks the panel's pivot number `k` among the panel's first `eligible` rows. */
export function tryPivot(k: usize, eligible: usize): bool {
  const height = order - eliminated;
  const column = panel + k * panelStride();
  copyColumn(column, values + (eliminated + k) * stride + SIZE * eliminated, height);
  applyInterchanges(column);
  if (k > 0) updatePanelColumn(panel, panelStride(), height, k);

  const diagonal = column + SIZE * k;
  const best = largest(diagonal, column + SIZE * eligible);
  const rest = largest(column + SIZE * eligible, column + SIZE * height);
  const unknown = load<u32>(columns + 4 * (eliminated + k));
  const noise = negligible * load<f64>(norms + 8 * (eliminated + k));
  if (<f64>best <= noise && <f64>rest <= noise) nullColumn = unknown;
  if (<f64>best <= noise || <f64>best < threshold * rest) return false;

  const size = abs(load<Real>(diagonal));
  if (<f64>size < DIAGONAL_PREFERENCE * best || <f64>size < threshold * rest) {
    let row = k;
    while (abs(load<Real>(column + SIZE * row)) != best) row++;
    for (let done = panel; done <= column; done += panelStride()) swap<Real>(done + SIZE * k, done + SIZE * row);
    swap<u32>(rows + 4 * (eliminated + k), rows + 4 * (eliminated + row));
    store<u32>(interchangesEnd, SIZE * k);
    store<u32>(interchangesEnd, SIZE * row, 4);
    interchangesEnd += 8;
  }
  divideByPivot(diagonal, column + SIZE * height);
  return true;
}

/** Writes the panel's record, and updates the rest of the front from it. */
export function finishPanel(pivots: usize): void {
  const record = cursor;
  for (let k: usize = 0; k < pivots; k++) {
    store<u32>(pivotRows(record) + 4 * k, load<u32>(rows + 4 * (eliminated + k)));
    store<u32>(pivotColumns(record, pivots) + 4 * k, load<u32>(columns + 4 * (eliminated + k)));
  }
  const block = triangle(record, pivots);
  packTriangle(block, pivots);

  const lower = firstStrip(record, pivots);
  const offsets = panel + PANEL * panelStride();
  const lowerStrips = packLower(lower, offsets, pivots);
  cursor = lower + lowerStrips * stripBytes(pivots);

  let upperStrips: usize = 0;
  for (let j = eliminated + pivots; j < order;) {
    const column = values + j * stride + SIZE * eliminated;
    applyInterchanges(column);
    if (isZero(column, pivots)) {
      j++;
      continue;
    }
    const upper = cursor + INDEX_BYTES;
    copyIndices(cursor, columns + 4 * j);
    for (let k: usize = 1; k < STRIP; k++) applyInterchanges(column + k * stride);
    for (let k: usize = 0; k < STRIP; k += 4) packUpper(upper + SIZE * k, column + k * stride, pivots);
    for (let entry = upper + 32 * pivots; entry < upper + 32 * padded(pivots); entry += 16) v128.store(entry, zeros());
    solveStrip(block, pivots, upper);
    for (let k: usize = 0; k < STRIP && j + k < order; k += 4)
      updateColumns(column + k * stride, stride, lower + INDEX_BYTES, offsets, lowerStrips, upper + SIZE * k, pivots);
    cursor += stripBytes(pivots);
    upperStrips++;
    j += STRIP;
  }

  store<u32>(record, pivots);
  store<u32>(record, lowerStrips, 4);
  store<u32>(record, upperStrips, 8);
  cursor += 16;
  store<u32>(cursor - 4, cursor - record);

  const p = <f64>pivots,
    below = <f64>(STRIP * lowerStrips),
    beside = <f64>(STRIP * upperStrips);
  entries += p * (p + below + beside);
  flops += p * ((2 * p * p) / 3 + p * (below + beside) + 2 * below * beside);
  eliminated += pivots;
}

function isZero(start: usize, count: usize): bool {
  for (const end = start + SIZE * count; start < end; start += SIZE) if (load<Real>(start) != 0) return false;
  return true;
}

function packTriangle(target: usize, pivots: usize): void {
  const step = SIZE * padded(pivots);
  for (let k: usize = 0; k < pivots; k++) copyColumn(target + k * step, panel + k * panelStride(), pivots);
  for (let entry = target + pivots * step; entry < target + padded(pivots) * step; entry += 16)
    v128.store(entry, zeros());
}

function copyIndices(strip: usize, indices: usize): void {
  for (let offset: usize = 0; offset < INDEX_BYTES; offset += 16)
    v128.store(strip + offset, v128.load(indices + offset));
}

/** Gathers the panel's nonzero rows into strips, notes their byte offsets in a column, and returns their number. */
function packLower(strip: usize, offsets: usize, pivots: usize): usize {
  const step = panelStride();
  const height = order - eliminated;
  let count: usize = 0;
  for (let row = pivots; row < height; row += STRIP) {
    let bits = zeros();
    let source = panel + SIZE * row;
    for (let target = strip + INDEX_BYTES, end = target + 32 * pivots; target < end; target += 32, source += step) {
      const first = flushed(v128.load(source)),
        second = flushed(v128.load(source, 16));
      v128.store(target, first);
      v128.store(target, second, 16);
      bits = v128.or(bits, v128.or(first, second));
    }
    if (!v128.any_true(bits)) continue;
    copyIndices(strip, rows + 4 * (eliminated + row));
    store<u32>(offsets + 4 * count++, SIZE * row);
    strip += stripBytes(pivots);
  }
  return count;
}

/** Transposes the pivot rows of four columns into their places in a strip. */
function packUpper(target: usize, a: usize, pivots: usize): void {
  const b = a + stride,
    c = b + stride,
    d = c + stride;
  for (let offset: usize = 0; offset < SIZE * pivots; offset += SIZE, target += 32) {
    store<Real>(target, load<Real>(a + offset));
    store<Real>(target, load<Real>(b + offset), SIZE);
    store<Real>(target, load<Real>(c + offset), 2 * SIZE);
    store<Real>(target, load<Real>(d + offset), 3 * SIZE);
  }
}
