// The dynamic contact angle, from the static one and the speed at which the line advances.
import { add, apply, div, log, mul, sqrt, square, sub, symbol } from '../expr/graph.ts';
import type { Expr } from '../expr/graph.ts';

export const LINE_SPEED = symbol('lineSpeed');
export const LINE_VISCOSITY = symbol('lineViscosity');
export const LINE_TENSION = symbol('lineTension');
export const LINE_CA = div(mul(LINE_VISCOSITY, LINE_SPEED), LINE_TENSION);

/** A law may ask for any angle, but a wedge of liquid needs one between these. */
const LEAST = Math.PI / 180;
const MOST = Math.PI - LEAST;

const clamp = (value: Expr, low: number, high: number): Expr => apply('max', low, apply('min', high, value));
const angleOf = (cosine: Expr): Expr => apply('acos', clamp(cosine, Math.cos(MOST), Math.cos(LEAST)));
const power = (base: Expr, exponent: number): Expr => apply('pow', base, exponent);

export function coxVoinov(angle: Expr, logRatio: Expr): Expr {
  return power(clamp(add(power(angle, 3), mul(9, LINE_CA, logRatio)), LEAST ** 3, MOST ** 3), 1 / 3);
}

/** Kistler's fit, θ = f(Ca + f⁻¹(angle)), with f(x) = acos(1 − 2 tanh(5.16 (x / (1 + 1.31 x^0.99))^0.706)). */
export function hoffmanKistler(angle: Expr): Expr {
  const half = div(sub(1, apply('cos', angle)), 2);
  const ratio = power(div(log(div(add(1, half), sub(1, half))), 2 * 5.16), 1 / 0.706);
  // x = ratio (1 + 1.31 x^0.99) is all but linear, so each pass gains two digits.
  let shift = ratio;
  for (let pass = 0; pass < 6; pass++) shift = div(ratio, sub(1, mul(1.31, ratio, power(shift, -0.01))));
  const x = apply('max', add(LINE_CA, shift), 1e-12);
  return angleOf(sub(1, mul(2, apply('tanh', mul(5.16, power(div(x, add(1, mul(1.31, power(x, 0.99)))), 0.706))))));
}

export function molecularKinetic(angle: Expr, strength: Expr, speed: Expr): Expr {
  const x = div(LINE_SPEED, speed);
  return angleOf(sub(apply('cos', angle), mul(strength, log(add(x, sqrt(add(square(x), 1)))))));
}

export function lineFriction(angle: Expr, friction: Expr): Expr {
  return angleOf(sub(apply('cos', angle), div(mul(friction, LINE_SPEED), LINE_TENSION)));
}

export const bounded = (angle: Expr): Expr => clamp(angle, LEAST, MOST);
