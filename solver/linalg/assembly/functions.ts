// The functions that compiled integrands call. Each takes two numbers, so that all have one type.
// A call to JavaScript's own would cost more than the function, and its last digit would depend on the engine.

export function pow(a: f64, b: f64): f64 {
  return NativeMath.pow(a, b);
}

export function atan2(a: f64, b: f64): f64 {
  return NativeMath.atan2(a, b);
}

export function exp(a: f64, _: f64): f64 {
  return NativeMath.exp(a);
}

export function log(a: f64, _: f64): f64 {
  return NativeMath.log(a);
}

export function sin(a: f64, _: f64): f64 {
  return NativeMath.sin(a);
}

export function cos(a: f64, _: f64): f64 {
  return NativeMath.cos(a);
}

export function tan(a: f64, _: f64): f64 {
  return NativeMath.tan(a);
}

export function asin(a: f64, _: f64): f64 {
  return NativeMath.asin(a);
}

export function acos(a: f64, _: f64): f64 {
  return NativeMath.acos(a);
}

export function sinh(a: f64, _: f64): f64 {
  return NativeMath.sinh(a);
}

export function cosh(a: f64, _: f64): f64 {
  return NativeMath.cosh(a);
}

export function tanh(a: f64, _: f64): f64 {
  return NativeMath.tanh(a);
}
