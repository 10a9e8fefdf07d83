// The mesh equations of Christodoulou and Scriven (J. Comput. Phys. 99, 1992), for test functions φ and ψ:
//
//   ∫ (S + ε_s) ∇ξ·∇φ J dξdη    − ε₁ ∫ ln(a f) φ_ξ dξdη − M₁ ∫ ln(a f) φ_ξ dξ = 0
//   ∫ (1/S + ε_s) ∇η·∇ψ J dξdη  − ε₂ ∫ ln(b g) ψ_η dξdη − M₂ ∫ ln(b g) ψ_η dη = 0
//
// with a = |x_ξ|², b = |x_η|² and S = √(a/b). The first terms favour right angles, ε_s smooths, and the rest hold
// the spacing: inside the patch, and along its sides. f and g stand inside the logarithms, as in the paper's strong
// form. Its printed weak form has them outside, which would make the mesh depend on the unit of length.
// Here f is one over the square of the length wanted of x_ξ, so ln(a f) vanishes where the spacing is as asked.
import { add, div, log, mul, neg, sqrt, square, sub } from '../expr/graph.ts';
import type { Expr } from '../expr/graph.ts';
import { alongEta, alongXi, cross, dot } from '../expr/vector.ts';
import type { Jet, Vector } from '../expr/vector.ts';

export interface EllipticControls {
  epsilon1: Expr;
  epsilon2: Expr;
  epsilonS: Expr;
}

/** −ln(a f) φ_ξ, or its twin along η. */
export function spacingTerm(tangent: Vector, wanted: Expr, testSlope: Expr): Expr {
  return neg(mul(log(div(dot(tangent, tangent), square(wanted))), testSlope));
}

export function ellipticIntegrand(
  position: Jet[],
  wanted: Expr[],
  [phi, psi]: Jet[],
  controls: EllipticControls,
): Expr {
  const [xXi, xEta] = [alongXi(position), alongEta(position)];
  const [a, b, c] = [dot(xXi, xXi), dot(xEta, xEta), dot(xXi, xEta)];
  const jacobian = cross(xXi, xEta);
  const stretch = sqrt(div(a, b));
  return add(
    mul(div(add(stretch, controls.epsilonS), jacobian), sub(mul(b, phi.dXi), mul(c, phi.dEta))),
    mul(div(add(div(1, stretch), controls.epsilonS), jacobian), sub(mul(a, psi.dEta), mul(c, psi.dXi))),
    mul(controls.epsilon1, spacingTerm(xXi, wanted[0], phi.dXi)),
    mul(controls.epsilon2, spacingTerm(xEta, wanted[1], psi.dEta)),
  );
}
