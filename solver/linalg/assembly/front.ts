// Partial LU of one frontal matrix, stored by columns, with at least three zero rows and columns as padding.
import { copyColumn, divideByPivot, updatePanelColumn } from './panel';
import { PANEL, firstStrip, padded, pivotColumns, pivotRows, stripBytes, triangle } from './record';
import { largest, swapIndices, swapValues } from './simd';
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
    swapValues(column + load<u32>(pair), column + load<u32>(pair, 4));
  }
}

function swapColumns(a: usize, b: usize): void {
  for (let row = eliminated; row < order; row++)
    swapValues(values + a * stride + 8 * row, values + b * stride + 8 * row);
  swapIndices(columns + 4 * a, columns + 4 * b);
  swapValues(norms + 8 * a, norms + 8 * b);
}

/** Seeks the panel's pivot number `k` among the panel's first `eligible` rows. */
export function tryPivot(k: usize, eligible: usize): bool {
  const height = order - eliminated;
  const column = panel + k * panelStride();
  copyColumn(column, values + (eliminated + k) * stride + 8 * eliminated, height);
  applyInterchanges(column);
  if (k > 0) updatePanelColumn(panel, panelStride(), height, k);

  const diagonal = column + 8 * k;
  const best = largest(diagonal, column + 8 * eligible);
  const rest = largest(column + 8 * eligible, column + 8 * height);
  const unknown = load<u32>(columns + 4 * (eliminated + k));
  const noise = negligible * load<f64>(norms + 8 * (eliminated + k));
  if (best <= noise && rest <= noise) nullColumn = unknown;
  if (best <= noise || best < threshold * rest) return false;

  const size = abs(load<f64>(diagonal));
  if (size < DIAGONAL_PREFERENCE * best || size < threshold * rest) {
    let row = k;
    while (abs(load<f64>(column + 8 * row)) != best) row++;
    for (let done = panel; done <= column; done += panelStride()) swapValues(done + 8 * k, done + 8 * row);
    swapIndices(rows + 4 * (eliminated + k), rows + 4 * (eliminated + row));
    store<u32>(interchangesEnd, 8 * k);
    store<u32>(interchangesEnd, 8 * row, 4);
    interchangesEnd += 8;
  }
  divideByPivot(diagonal, column + 8 * height);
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
    const column = values + j * stride + 8 * eliminated;
    applyInterchanges(column);
    if (isZero(column, pivots)) {
      j++;
      continue;
    }
    v128.store(cursor, v128.load(columns + 4 * j));
    packUpper(cursor + 16, column, pivots);
    solveStrip(block, pivots, cursor + 16);
    updateColumns(column, stride, lower + 16, offsets, lowerStrips, cursor + 16, pivots);
    cursor += stripBytes(pivots);
    upperStrips++;
    j += 4;
  }

  store<u32>(record, pivots);
  store<u32>(record, lowerStrips, 4);
  store<u32>(record, upperStrips, 8);
  cursor += 16;
  store<u32>(cursor - 4, cursor - record);

  const p = <f64>pivots,
    below = 4 * <f64>lowerStrips,
    beside = 4 * <f64>upperStrips;
  entries += p * (p + below + beside);
  flops += p * ((2 * p * p) / 3 + p * (below + beside) + 2 * below * beside);
  eliminated += pivots;
}

function isZero(start: usize, count: usize): bool {
  for (const end = start + 8 * count; start < end; start += 8) if (load<u64>(start) << 1) return false;
  return true;
}

function packTriangle(target: usize, pivots: usize): void {
  for (let k: usize = 0; k < pivots; k++)
    copyColumn(target + 8 * k * padded(pivots), panel + k * panelStride(), pivots);
  for (
    let entry = target + 8 * pivots * padded(pivots);
    entry < target + 8 * padded(pivots) * padded(pivots);
    entry += 16
  ) {
    v128.store(entry, f64x2.splat(0));
  }
}

/** Gathers the panel's nonzero rows into strips, notes their byte offsets in a column, and returns their number. */
function packLower(strip: usize, offsets: usize, pivots: usize): usize {
  const step = panelStride();
  const height = order - eliminated;
  let count: usize = 0;
  for (let row = pivots; row < height; row += 4) {
    let bits = i64x2.splat(0);
    let source = panel + 8 * row;
    for (let target = strip + 16, end = target + 32 * pivots; target < end; target += 32, source += step) {
      const first = v128.load(source),
        second = v128.load(source, 16);
      v128.store(target, first);
      v128.store(target, second, 16);
      bits = v128.or(bits, v128.or(first, second));
    }
    if (!v128.any_true(f64x2.abs(bits))) continue;
    v128.store(strip, v128.load(rows + 4 * (eliminated + row)));
    store<u32>(offsets + 4 * count++, 8 * row);
    strip += stripBytes(pivots);
  }
  return count;
}

/** Transposes the pivot rows of four columns into a strip. The first column has had its interchanges. */
function packUpper(target: usize, column: usize, pivots: usize): void {
  const b = column + stride,
    c = b + stride,
    d = c + stride;
  applyInterchanges(b);
  applyInterchanges(c);
  applyInterchanges(d);
  const end = target + 32 * padded(pivots);
  for (let offset: usize = 0; offset < 8 * pivots; offset += 8, target += 32) {
    store<f64>(target, load<f64>(column + offset));
    store<f64>(target, load<f64>(b + offset), 8);
    store<f64>(target, load<f64>(c + offset), 16);
    store<f64>(target, load<f64>(d + offset), 24);
  }
  for (; target < end; target += 16) v128.store(target, f64x2.splat(0));
}
