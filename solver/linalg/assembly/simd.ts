// Vector arithmetic. The build sets FUSED, once each way, since relaxed SIMD is not in every engine.
import { Real, TINY } from './precision';

/** The bytes of an entry, and the entries in two vectors, which are the width of a strip. */
export const SIZE: usize = sizeof<Real>();
export const STRIP: usize = 32 / sizeof<Real>();

/** a × b + c */
export function multiplyAdd(a: v128, b: v128, c: v128): v128 {
  if (FUSED) return v128.relaxed_madd<Real>(a, b, c);
  return v128.add<Real>(c, v128.mul<Real>(a, b));
}

/** c - a × b */
export function multiplySubtract(a: v128, b: v128, c: v128): v128 {
  if (FUSED) return v128.relaxed_nmadd<Real>(a, b, c);
  return v128.sub<Real>(c, v128.mul<Real>(a, b));
}

export function zeros(): v128 {
  return i32x4.splat(0);
}

export function flushed(values: v128): v128 {
  return v128.andnot(values, v128.lt<Real>(v128.abs<Real>(values), v128.splat<Real>(TINY)));
}

export function swap<Entry>(a: usize, b: usize): void {
  const value = load<Entry>(a);
  store<Entry>(a, load<Entry>(b));
  store<Entry>(b, value);
}

/** The largest magnitude among the values from `start` up to `end`. */
export function largest(start: usize, end: usize): Real {
  let even = zeros();
  let odd = even;
  for (; start + 32 <= end; start += 32) {
    even = v128.pmax<Real>(even, v128.abs<Real>(v128.load(start)));
    odd = v128.pmax<Real>(odd, v128.abs<Real>(v128.load(start, 16)));
  }
  for (; start < end; start += SIZE) even = v128.pmax<Real>(even, v128.abs<Real>(v128.load_splat<Real>(start)));
  even = v128.pmax<Real>(even, odd);
  even = v128.pmax<Real>(even, v128.shuffle<u64>(even, even, 1, 0));
  if (SIZE == 4) even = v128.pmax<Real>(even, v128.shuffle<u32>(even, even, 1, 0, 3, 2));
  return v128.extract_lane<Real>(even, 0);
}
