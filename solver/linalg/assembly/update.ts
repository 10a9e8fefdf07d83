// The level-3 kernels, on tiles of two vectors by four: eight accumulators and the operands fit in sixteen registers.
import { Real } from './precision';
import { padded, stripBytes } from './record';
import { SIZE, flushed, multiplyAdd, multiplySubtract, zeros } from './simd';

/** Overwrites a strip's values with L⁻¹ times them. The strip has room for `padded(pivots)` rows. */
export function solveStrip(lower: usize, pivots: usize, strip: usize): void {
  const stride = SIZE * padded(pivots);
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
    let l = lower + SIZE * row;
    let factor: v128;
    for (let u = strip; u < target; u += 32, l += stride) {
      const u0 = v128.load(u),
        u1 = v128.load(u, 16);
      factor = v128.load_splat<Real>(l);
      a0 = multiplySubtract(factor, u0, a0);
      a1 = multiplySubtract(factor, u1, a1);
      factor = v128.load_splat<Real>(l, SIZE);
      b0 = multiplySubtract(factor, u0, b0);
      b1 = multiplySubtract(factor, u1, b1);
      factor = v128.load_splat<Real>(l, 2 * SIZE);
      c0 = multiplySubtract(factor, u0, c0);
      c1 = multiplySubtract(factor, u1, c1);
      factor = v128.load_splat<Real>(l, 3 * SIZE);
      d0 = multiplySubtract(factor, u0, d0);
      d1 = multiplySubtract(factor, u1, d1);
    }
    factor = v128.load_splat<Real>(l, SIZE);
    b0 = multiplySubtract(factor, a0, b0);
    b1 = multiplySubtract(factor, a1, b1);
    factor = v128.load_splat<Real>(l, 2 * SIZE);
    c0 = multiplySubtract(factor, a0, c0);
    c1 = multiplySubtract(factor, a1, c1);
    factor = v128.load_splat<Real>(l, 3 * SIZE);
    d0 = multiplySubtract(factor, a0, d0);
    d1 = multiplySubtract(factor, a1, d1);
    l += stride;
    factor = v128.load_splat<Real>(l, 2 * SIZE);
    c0 = multiplySubtract(factor, b0, c0);
    c1 = multiplySubtract(factor, b1, c1);
    factor = v128.load_splat<Real>(l, 3 * SIZE);
    d0 = multiplySubtract(factor, b0, d0);
    d1 = multiplySubtract(factor, b1, d1);
    l += stride;
    factor = v128.load_splat<Real>(l, 3 * SIZE);
    d0 = multiplySubtract(factor, c0, d0);
    d1 = multiplySubtract(factor, c1, d1);
    v128.store(target, flushed(a0));
    v128.store(target, flushed(a1), 16);
    v128.store(target, flushed(b0), 32);
    v128.store(target, flushed(b1), 48);
    v128.store(target, flushed(c0), 64);
    v128.store(target, flushed(c1), 80);
    v128.store(target, flushed(d0), 96);
    v128.store(target, flushed(d1), 112);
  }
}

/** Subtracts the strips of L times four columns of a strip of U from those of the front. `offsets` places each strip in a column. */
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
    let a0 = zeros(),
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
      factor = v128.load_splat<Real>(u);
      a0 = multiplyAdd(l0, factor, a0);
      a1 = multiplyAdd(l1, factor, a1);
      factor = v128.load_splat<Real>(u, SIZE);
      b0 = multiplyAdd(l0, factor, b0);
      b1 = multiplyAdd(l1, factor, b1);
      factor = v128.load_splat<Real>(u, 2 * SIZE);
      c0 = multiplyAdd(l0, factor, c0);
      c1 = multiplyAdd(l1, factor, c1);
      factor = v128.load_splat<Real>(u, 3 * SIZE);
      d0 = multiplyAdd(l0, factor, d0);
      d1 = multiplyAdd(l1, factor, d1);
    }
    let target = columns + load<u32>(offsets);
    v128.store(target, v128.sub<Real>(v128.load(target), a0));
    v128.store(target, v128.sub<Real>(v128.load(target, 16), a1), 16);
    target += stride;
    v128.store(target, v128.sub<Real>(v128.load(target), b0));
    v128.store(target, v128.sub<Real>(v128.load(target, 16), b1), 16);
    target += stride;
    v128.store(target, v128.sub<Real>(v128.load(target), c0));
    v128.store(target, v128.sub<Real>(v128.load(target, 16), c1), 16);
    target += stride;
    v128.store(target, v128.sub<Real>(v128.load(target), d0));
    v128.store(target, v128.sub<Real>(v128.load(target, 16), d1), 16);
  }
}
