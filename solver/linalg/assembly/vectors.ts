// Loops over whole vectors. Here they are quick from the first call, which in JavaScript they are not.
import { Reals } from './memory';

/** The first entry that is not above `low` and below `high`, or -1. */
export function firstOutside(vector: Reals, size: i32, low: f64, high: f64): i32 {
  for (let i = 0; i < size; i++) if (!(vector[i] > low && vector[i] < high)) return i;
  return -1;
}

export function invert(vector: Reals, size: i32): void {
  for (let i = 0; i < size; i++) vector[i] = 1 / vector[i];
}

/** out = a + factor × b */
export function combine(out: Reals, a: Reals, factor: f64, b: Reals, size: i32): void {
  for (let i = 0; i < size; i++) out[i] = a[i] + factor * b[i];
}

export function largestProduct(a: Reals, b: Reals, size: i32): f64 {
  let most: f64 = 0;
  for (let i = 0; i < size; i++) if (!(abs(a[i] * b[i]) <= most)) most = max(most, abs(a[i] * b[i]));
  return most;
}

export function largestQuotient(a: Reals, b: Reals, size: i32): f64 {
  let most: f64 = 0;
  for (let i = 0; i < size; i++) if (!(abs(a[i] / b[i]) <= most)) most = max(most, abs(a[i] / b[i]));
  return most;
}
