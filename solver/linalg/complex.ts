// Complex numbers, and vectors of them.
import { addTo } from './vectors.ts';

export interface Complex {
  re: number;
  im: number;
}

/** A real vector has no `im`. */
export interface ComplexVector {
  re: Float64Array;
  im?: Float64Array;
}

export const modulus = ({ re, im }: Complex): number => Math.hypot(re, im);
export const apart = (a: Complex, b: Complex): number => Math.hypot(a.re - b.re, a.im - b.im);
export const entry = ({ re, im }: ComplexVector, k: number): Complex => ({ re: re[k], im: im?.[k] ?? 0 });

export function reciprocal({ re, im }: Complex): Complex {
  const square = re * re + im * im;
  return { re: re / square, im: -im / square };
}

export function zeros(size: number, complex: boolean): ComplexVector {
  return { re: new Float64Array(size), im: complex ? new Float64Array(size) : undefined };
}

function dot(a?: Float64Array, b?: Float64Array): number {
  if (!a || !b) return 0;
  // Four sums, so that one addition need not wait for the last.
  // prettier-ignore
  let first = 0, second = 0, third = 0, fourth = 0, k = 0;
  for (; k + 3 < a.length; k += 4) {
    first += a[k] * b[k];
    second += a[k + 1] * b[k + 1];
    third += a[k + 2] * b[k + 2];
    fourth += a[k + 3] * b[k + 3];
  }
  for (; k < a.length; k++) first += a[k] * b[k];
  return first + second + (third + fourth);
}

/** The first vector is conjugated. */
export function inner(a: ComplexVector, b: ComplexVector): Complex {
  return { re: dot(a.re, b.re) + dot(a.im, b.im), im: dot(a.re, b.im) - dot(a.im, b.re) };
}

export const norm = ({ re, im }: ComplexVector): number => Math.sqrt(dot(re, re) + dot(im, im));

function add(sum: Float64Array | undefined, factor: number, x?: Float64Array): void {
  if (sum && x && factor !== 0) addTo(sum, factor, x);
}

export function addMultiple(sum: ComplexVector, factor: Complex, x: ComplexVector): ComplexVector {
  add(sum.re, factor.re, x.re);
  add(sum.re, -factor.im, x.im);
  add(sum.im, factor.re, x.im);
  add(sum.im, factor.im, x.re);
  return sum;
}

export function times(factor: Complex, x: ComplexVector): ComplexVector {
  return addMultiple(zeros(x.re.length, Boolean(x.im) || factor.im !== 0), factor, x);
}

/** The sum of the first vectors, each times its coefficient. */
export function combine(vectors: ComplexVector[], coefficients: ComplexVector): ComplexVector {
  const sum = zeros(vectors[0].re.length, Boolean(vectors[0].im ?? coefficients.im));
  coefficients.re.forEach((_, k) => addMultiple(sum, entry(coefficients, k), vectors[k]));
  return sum;
}
