// Two-lane arithmetic. The build sets FUSED, once each way, since relaxed SIMD is not in every engine.

/** a × b + c */
export function multiplyAdd(a: v128, b: v128, c: v128): v128 {
  if (FUSED) return f64x2.relaxed_madd(a, b, c);
  return f64x2.add(c, f64x2.mul(a, b));
}

/** c - a × b */
export function multiplySubtract(a: v128, b: v128, c: v128): v128 {
  if (FUSED) return f64x2.relaxed_nmadd(a, b, c);
  return f64x2.sub(c, f64x2.mul(a, b));
}

export function swapValues(a: usize, b: usize): void {
  const value = load<f64>(a);
  store<f64>(a, load<f64>(b));
  store<f64>(b, value);
}

export function swapIndices(a: usize, b: usize): void {
  const index = load<u32>(a);
  store<u32>(a, load<u32>(b));
  store<u32>(b, index);
}

/** The largest magnitude among the values from `start` up to `end`. */
export function largest(start: usize, end: usize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  for (; start + 32 <= end; start += 32) {
    even = f64x2.pmax(even, f64x2.abs(v128.load(start)));
    odd = f64x2.pmax(odd, f64x2.abs(v128.load(start, 16)));
  }
  for (; start < end; start += 8) even = f64x2.pmax(even, f64x2.abs(v128.load64_splat(start)));
  even = f64x2.pmax(even, odd);
  const first = f64x2.extract_lane(even, 0);
  const second = f64x2.extract_lane(even, 1);
  return first > second ? first : second;
}
