// The level-3 kernels, on tiles of 4 × 4: eight accumulators and the operands fit in sixteen registers.
import { padded, stripBytes } from './record';
import { multiplyAdd, multiplySubtract } from './simd';

/** Overwrites a strip's values with L⁻¹ times them. The strip has room for `padded(pivots)` rows. */
export function solveStrip(lower: usize, pivots: usize, strip: usize): void {
  const stride = 8 * padded(pivots);
  for (let row: usize = 0; row < pivots; row += 4) {
    const target = strip + 32 * row;
    let a0 = v128.load(target),
      a1 = v128.load(target, 16);
    let b0 = v128.load(target, 32),
      b1 = v128.load(target, 48);
    let c0 = v128.load(target, 64),
      c1 = v128.load(target, 80);
    let d0 = v128.load(target, 96),
      d1 = v128.load(target, 112);
    let l = lower + 8 * row;
    let factor: v128;
    for (let u = strip; u < target; u += 32, l += stride) {
      const u0 = v128.load(u),
        u1 = v128.load(u, 16);
      factor = v128.load64_splat(l);
      a0 = multiplySubtract(factor, u0, a0);
      a1 = multiplySubtract(factor, u1, a1);
      factor = v128.load64_splat(l, 8);
      b0 = multiplySubtract(factor, u0, b0);
      b1 = multiplySubtract(factor, u1, b1);
      factor = v128.load64_splat(l, 16);
      c0 = multiplySubtract(factor, u0, c0);
      c1 = multiplySubtract(factor, u1, c1);
      factor = v128.load64_splat(l, 24);
      d0 = multiplySubtract(factor, u0, d0);
      d1 = multiplySubtract(factor, u1, d1);
    }
    factor = v128.load64_splat(l, 8);
    b0 = multiplySubtract(factor, a0, b0);
    b1 = multiplySubtract(factor, a1, b1);
    factor = v128.load64_splat(l, 16);
    c0 = multiplySubtract(factor, a0, c0);
    c1 = multiplySubtract(factor, a1, c1);
    factor = v128.load64_splat(l, 24);
    d0 = multiplySubtract(factor, a0, d0);
    d1 = multiplySubtract(factor, a1, d1);
    l += stride;
    factor = v128.load64_splat(l, 16);
    c0 = multiplySubtract(factor, b0, c0);
    c1 = multiplySubtract(factor, b1, c1);
    factor = v128.load64_splat(l, 24);
    d0 = multiplySubtract(factor, b0, d0);
    d1 = multiplySubtract(factor, b1, d1);
    l += stride;
    factor = v128.load64_splat(l, 24);
    d0 = multiplySubtract(factor, c0, d0);
    d1 = multiplySubtract(factor, c1, d1);
    v128.store(target, a0);
    v128.store(target, a1, 16);
    v128.store(target, b0, 32);
    v128.store(target, b1, 48);
    v128.store(target, c0, 64);
    v128.store(target, c1, 80);
    v128.store(target, d0, 96);
    v128.store(target, d1, 112);
  }
}

/** Subtracts the strips of L times one strip of U from four columns. `offsets` places each strip in a column. */
export function updateColumns(
  columns: usize,
  stride: usize,
  lower: usize,
  offsets: usize,
  strips: usize,
  upper: usize,
  pivots: usize,
): void {
  const upperEnd = upper + 32 * pivots;
  for (const end = offsets + 4 * strips; offsets < end; offsets += 4, lower += stripBytes(pivots)) {
    let a0 = f64x2.splat(0),
      a1 = a0,
      b0 = a0,
      b1 = a0,
      c0 = a0,
      c1 = a0,
      d0 = a0,
      d1 = a0;
    let l = lower;
    let u = upper;
    let l0: v128, l1: v128, factor: v128;
    for (; u < upperEnd; u += 32, l += 32) {
      l0 = v128.load(l);
      l1 = v128.load(l, 16);
      factor = v128.load64_splat(u);
      a0 = multiplyAdd(l0, factor, a0);
      a1 = multiplyAdd(l1, factor, a1);
      factor = v128.load64_splat(u, 8);
      b0 = multiplyAdd(l0, factor, b0);
      b1 = multiplyAdd(l1, factor, b1);
      factor = v128.load64_splat(u, 16);
      c0 = multiplyAdd(l0, factor, c0);
      c1 = multiplyAdd(l1, factor, c1);
      factor = v128.load64_splat(u, 24);
      d0 = multiplyAdd(l0, factor, d0);
      d1 = multiplyAdd(l1, factor, d1);
    }
    let target = columns + load<u32>(offsets);
    v128.store(target, f64x2.sub(v128.load(target), a0));
    v128.store(target, f64x2.sub(v128.load(target, 16), a1), 16);
    target += stride;
    v128.store(target, f64x2.sub(v128.load(target), b0));
    v128.store(target, f64x2.sub(v128.load(target, 16), b1), 16);
    target += stride;
    v128.store(target, f64x2.sub(v128.load(target), c0));
    v128.store(target, f64x2.sub(v128.load(target, 16), c1), 16);
    target += stride;
    v128.store(target, f64x2.sub(v128.load(target), d0));
    v128.store(target, f64x2.sub(v128.load(target, 16), d1), 16);
  }
}
