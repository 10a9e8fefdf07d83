// The factors are a sequence of records, one for each panel of up to PANEL pivots:
//
//   header    pivot count, lower strip count, upper strip count (16 bytes)
//   indices   the pivots' global rows, then their global columns (each padded to a multiple of four)
//   triangle  the pivot block's L and U by columns, padded likewise, with the reciprocal pivots on the diagonal
//   strips    of L, then of U: STRIP global rows (or columns), then as many values for each pivot
//   trailer   the record's length, for walking backwards (16 bytes)
//
// A record names its own rows and columns and holds no address, so it can be moved, and later interchanges
// do not touch it. Strips are what the update kernel reads, and those that would be all zero are left out.
import { SIZE, STRIP } from './simd';

export const PANEL: usize = 48;
/** Of the rows or columns that a strip starts with. */
export const INDEX_BYTES: usize = 4 * STRIP;

export function padded(count: usize): usize {
  return (count + 3) & ~3;
}

export function pivotRows(record: usize): usize {
  return record + 16;
}

export function pivotColumns(record: usize, pivots: usize): usize {
  return record + 16 + 4 * padded(pivots);
}

export function triangle(record: usize, pivots: usize): usize {
  return record + 16 + 8 * padded(pivots);
}

export function firstStrip(record: usize, pivots: usize): usize {
  return triangle(record, pivots) + SIZE * padded(pivots) * padded(pivots);
}

export function stripBytes(pivots: usize): usize {
  return INDEX_BYTES + 32 * pivots;
}

/** No front of this order with this many candidate pivots writes more bytes of records. */
export function recordBound(order: f64, candidates: f64): f64 {
  const width = <f64>PANEL;
  const panels = Math.floor(candidates / width) + 3;
  return 2 * <f64>SIZE * (order + 8) * candidates + panels * (8 * (order + 8) + 8 * (width + 4) * (width + 4));
}
