// Whether a curved cell is folded anywhere, and not only at its nodes or Gauss points.
// Its Jacobian is bicubic, or on a triangle quadratic, and a polynomial lies between its Bernstein coefficients.
import { elementOf, onElement, quad9, TRIANGLE, triangle6 } from './shape.ts';
import type { Shape } from './shape.ts';

/** Bernstein coefficients of a cubic from its values at 0, 1/3, 2/3 and 1. */
const TO_BERNSTEIN = [
  [1, 0, 0, 0],
  [-5 / 6, 3, -3 / 2, 1 / 3],
  [1 / 3, -3 / 2, 3, -5 / 6],
  [0, 0, 0, 1],
];
const DEEPEST = 6;

/** A triangle is taken as a square with one side drawn together, on which its Jacobian is biquadratic. */
const pinched = (xi: number, eta: number): Shape => triangle6(onElement(TRIANGLE, xi, eta).xi, eta);

type Basis = typeof quad9;
const stencil = (basis: Basis, xi: number, eta: number, size: number): Shape[] =>
  Array.from({ length: 16 }, (_, k) => basis(xi + (size * (k % 4)) / 3, eta + (size * (k >> 2)) / 3));
const WHOLE = new Map([quad9, pinched].map((basis) => [basis, stencil(basis, -1, -1, 2)]));

const [localX, localY] = [new Float64Array(9), new Float64Array(9)];
const [samples, rows] = [new Float64Array(16), new Float64Array(16)];

function positiveOn(basis: Basis, xi: number, eta: number, size: number, depth: number): boolean {
  const shapes = depth === 0 ? WHOLE.get(basis)! : stencil(basis, xi, eta, size);
  for (let k = 0; k < 16; k++) {
    const { dXi, dEta } = shapes[k];
    let xXi = 0;
    let yXi = 0;
    let xEta = 0;
    let yEta = 0;
    for (let n = 0; n < dXi.length; n++) {
      xXi += dXi[n] * localX[n];
      yXi += dXi[n] * localY[n];
      xEta += dEta[n] * localX[n];
      yEta += dEta[n] * localY[n];
    }
    samples[k] = xXi * yEta - xEta * yXi;
    if (!(samples[k] > 0)) return false;
  }
  let least = Infinity;
  for (let k = 0; k < 16; k++) {
    const [weights, at] = [TO_BERNSTEIN[k & 3], k & 12];
    rows[k] =
      weights[0] * samples[at] +
      weights[1] * samples[at + 1] +
      weights[2] * samples[at + 2] +
      weights[3] * samples[at + 3];
  }
  for (let k = 0; k < 16; k++) {
    const [weights, at] = [TO_BERNSTEIN[k >> 2], k & 3];
    least = Math.min(
      least,
      weights[0] * rows[at] + weights[1] * rows[at + 4] + weights[2] * rows[at + 8] + weights[3] * rows[at + 12],
    );
  }
  if (least > 0) return true;
  const half = size / 2;
  return (
    depth < DEEPEST &&
    [0, 1, 2, 3].every((k) => positiveOn(basis, xi + half * (k & 1), eta + half * (k >> 1), half, depth + 1))
  );
}

/** Where each node of a quadrilateral stands in a grid of three by three, row by row. */
const IN_GRID = [0, 2, 8, 6, 1, 5, 7, 3, 4];
const net = new Float64Array(18);

/**
 * A quick test that most quadrilaterals pass. The tangents along ξ and η lie among the legs of the cell's Bézier net,
 * so the Jacobian is positive if every leg along η turns left from every leg along ξ.
 */
function plainQuadrilateral(points: ArrayLike<number>, nodes: ArrayLike<number>): boolean {
  const x = points[2 * nodes[0]];
  const y = points[2 * nodes[0] + 1];
  for (let n = 0; n < 9; n++) {
    net[2 * IN_GRID[n]] = points[2 * nodes[n]] - x;
    net[2 * IN_GRID[n] + 1] = points[2 * nodes[n] + 1] - y;
  }
  for (let row = 0; row < 18; row += 6)
    for (let k = row + 2; k < row + 4; k++) net[k] = 2 * net[k] - (net[k - 2] + net[k + 2]) / 2;
  for (let k = 6; k < 12; k++) net[k] = 2 * net[k] - (net[k - 6] + net[k + 6]) / 2;
  for (let a = 0; a < 16; a += a % 6 === 0 ? 2 : 4) {
    const xXi = net[a + 2] - net[a];
    const yXi = net[a + 3] - net[a + 1];
    for (let b = 0; b < 12; b += 2) if (!(xXi * (net[b + 7] - net[b + 1]) > yXi * (net[b + 6] - net[b]))) return false;
  }
  return true;
}

/** The same for a triangle, whose tangents are linear, and so lie among those at its corners. */
function plainTriangle(points: ArrayLike<number>, nodes: ArrayLike<number>): boolean {
  for (let axis = 0; axis < 2; axis++) {
    const origin = points[2 * nodes[0] + axis];
    const b = points[2 * nodes[1] + axis] - origin;
    const c = points[2 * nodes[2] + axis] - origin;
    const ab = 2 * (points[2 * nodes[3] + axis] - origin) - b / 2;
    const bc = 2 * (points[2 * nodes[4] + axis] - origin) - (b + c) / 2;
    const ca = 2 * (points[2 * nodes[5] + axis] - origin) - c / 2;
    net[axis] = ab;
    net[2 + axis] = b - ab;
    net[4 + axis] = bc - ca;
    net[6 + axis] = ca;
    net[8 + axis] = bc - ab;
    net[10 + axis] = c - ca;
  }
  for (let a = 0; a < 6; a += 2)
    for (let b = 6; b < 12; b += 2) if (!(net[a] * net[b + 1] > net[a + 1] * net[b])) return false;
  return true;
}

/** `points` holds x and y of each node. */
export function isUnfolded(points: ArrayLike<number>, nodes: ArrayLike<number>): boolean {
  if (nodes.length === 9 ? plainQuadrilateral(points, nodes) : plainTriangle(points, nodes)) return true;
  for (let n = 0; n < nodes.length; n++) {
    localX[n] = points[2 * nodes[n]] - points[2 * nodes[0]];
    localY[n] = points[2 * nodes[n] + 1] - points[2 * nodes[0] + 1];
  }
  return positiveOn(elementOf(nodes) === TRIANGLE ? pinched : quad9, -1, -1, 2, 0);
}
