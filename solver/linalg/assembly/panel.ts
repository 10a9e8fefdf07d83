// Left-looking elimination within a panel. It works on copies of the front's columns, so a column that
// offers no acceptable pivot is simply dropped from the panel, and the front's own stays as it was.
import { multiplySubtract } from './simd';

/** Applies the panel's first `pivots` eliminations to the column after them. Rows are padded with zeros. */
export function updatePanelColumn(panel: usize, stride: usize, height: usize, pivots: usize): void {
  const column = panel + pivots * stride;
  const top = column + 8 * pivots;
  for (let k: usize = 0; k + 1 < pivots; k++) {
    const factor = v128.load64_splat(column + 8 * k);
    let l = panel + k * stride + 8 * (k + 1);
    let target = column + 8 * (k + 1);
    for (; target + 8 < top; target += 16, l += 16) {
      v128.store(target, multiplySubtract(v128.load(l), factor, v128.load(target)));
    }
    if (target < top) store<f64>(target, load<f64>(target) - load<f64>(l) * f64x2.extract_lane(factor, 0));
  }

  let row = pivots;
  for (; row + 12 < height; row += 16) {
    const target = column + 8 * row;
    let a = v128.load(target),
      b = v128.load(target, 16),
      c = v128.load(target, 32),
      d = v128.load(target, 48);
    let e = v128.load(target, 64),
      f = v128.load(target, 80),
      g = v128.load(target, 96),
      h = v128.load(target, 112);
    for (let u = column, l = panel + 8 * row; u < top; u += 8, l += stride) {
      const factor = v128.load64_splat(u);
      a = multiplySubtract(v128.load(l), factor, a);
      b = multiplySubtract(v128.load(l, 16), factor, b);
      c = multiplySubtract(v128.load(l, 32), factor, c);
      d = multiplySubtract(v128.load(l, 48), factor, d);
      e = multiplySubtract(v128.load(l, 64), factor, e);
      f = multiplySubtract(v128.load(l, 80), factor, f);
      g = multiplySubtract(v128.load(l, 96), factor, g);
      h = multiplySubtract(v128.load(l, 112), factor, h);
    }
    v128.store(target, a);
    v128.store(target, b, 16);
    v128.store(target, c, 32);
    v128.store(target, d, 48);
    v128.store(target, e, 64);
    v128.store(target, f, 80);
    v128.store(target, g, 96);
    v128.store(target, h, 112);
  }
  for (; row < height; row += 4) {
    const target = column + 8 * row;
    let a = v128.load(target),
      b = v128.load(target, 16);
    for (let u = column, l = panel + 8 * row; u < top; u += 8, l += stride) {
      const factor = v128.load64_splat(u);
      a = multiplySubtract(v128.load(l), factor, a);
      b = multiplySubtract(v128.load(l, 16), factor, b);
    }
    v128.store(target, a);
    v128.store(target, b, 16);
  }
}

/** Copies `height` values and at least three of the zeros that pad them. */
export function copyColumn(target: usize, source: usize, height: usize): void {
  const end = source + 8 * height;
  const padding = target + 8 * height;
  for (; source < end; source += 32, target += 32) {
    v128.store(target, v128.load(source));
    v128.store(target, v128.load(source, 16), 16);
  }
  v128.store(padding, f64x2.splat(0));
  v128.store(padding, f64x2.splat(0), 16);
}

/** Turns the entries below the pivot into multipliers, and leaves the pivot's reciprocal in its place. */
export function divideByPivot(pivot: usize, end: usize): void {
  const reciprocal = 1 / load<f64>(pivot);
  store<f64>(pivot, reciprocal);
  const factor = f64x2.splat(reciprocal);
  for (let entry = pivot + 8; entry < end; entry += 32) {
    v128.store(entry, f64x2.mul(v128.load(entry), factor));
    v128.store(entry, f64x2.mul(v128.load(entry, 16), factor), 16);
  }
}
