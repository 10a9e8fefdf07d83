// Left-looking elimination within a panel. It works on copies of the front's columns, so a column that
// offers no acceptable pivot is simply dropped from the panel, and the front's own stays as it was.
import { Real } from './precision';
import { SIZE, STRIP, multiplySubtract, zeros } from './simd';

/** Applies the panel's first `pivots` eliminations to the column after them. Rows are padded with zeros. */
export function updatePanelColumn(panel: usize, stride: usize, height: usize, pivots: usize): void {
  const column = panel + pivots * stride;
  const top = column + SIZE * pivots;
  for (let k: usize = 0; k + 1 < pivots; k++) {
    const factor = v128.load_splat<Real>(column + SIZE * k);
    let l = panel + k * stride + SIZE * (k + 1);
    let target = column + SIZE * (k + 1);
    for (; target + 16 <= top; target += 16, l += 16) {
      v128.store(target, multiplySubtract(v128.load(l), factor, v128.load(target)));
    }
    for (; target < top; target += SIZE, l += SIZE)
      store<Real>(target, load<Real>(target) - load<Real>(l) * v128.extract_lane<Real>(factor, 0));
  }

  let row = pivots;
  for (; row + 3 * STRIP < height; row += 4 * STRIP) {
    const target = column + SIZE * row;
    let a = v128.load(target),
      b = v128.load(target, 16),
      c = v128.load(target, 32),
      d = v128.load(target, 48);
    let e = v128.load(target, 64),
      f = v128.load(target, 80),
      g = v128.load(target, 96),
      h = v128.load(target, 112);
    for (let u = column, l = panel + SIZE * row; u < top; u += SIZE, l += stride) {
      const factor = v128.load_splat<Real>(u);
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
  for (; row < height; row += STRIP) {
    const target = column + SIZE * row;
    let a = v128.load(target),
      b = v128.load(target, 16);
    for (let u = column, l = panel + SIZE * row; u < top; u += SIZE, l += stride) {
      const factor = v128.load_splat<Real>(u);
      a = multiplySubtract(v128.load(l), factor, a);
      b = multiplySubtract(v128.load(l, 16), factor, b);
    }
    v128.store(target, a);
    v128.store(target, b, 16);
  }
}

/** Copies `height` values and pads them with a strip of zeros. */
export function copyColumn(target: usize, source: usize, height: usize): void {
  const end = source + SIZE * height;
  const padding = target + SIZE * height;
  for (; source < end; source += 32, target += 32) {
    v128.store(target, v128.load(source));
    v128.store(target, v128.load(source, 16), 16);
  }
  v128.store(padding, zeros());
  v128.store(padding, zeros(), 16);
}

/** Turns the entries below the pivot into multipliers, and leaves the pivot's reciprocal in its place. */
export function divideByPivot(pivot: usize, end: usize): void {
  const reciprocal = <Real>1 / load<Real>(pivot);
  store<Real>(pivot, reciprocal);
  const factor = v128.splat<Real>(reciprocal);
  for (let entry = pivot + SIZE; entry < end; entry += 32) {
    v128.store(entry, v128.mul<Real>(v128.load(entry), factor));
    v128.store(entry, v128.mul<Real>(v128.load(entry, 16), factor), 16);
  }
}
