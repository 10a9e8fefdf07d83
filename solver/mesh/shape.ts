// Shape functions and quadrature on the reference square [-1, 1]².

/** Where each of a cell's nine nodes stands: corners anticlockwise, midsides, centre. */
export const NODE_XI = [-1, 1, 1, -1, 0, 1, 0, -1, 0] as const;
export const NODE_ETA = [-1, -1, 1, 1, -1, 0, 1, 0, 0] as const;

export interface Shape {
  value: number[];
  dXi: number[];
  dEta: number[];
}

/** The three parabolas through -1, 0 and 1. */
export const quadratic = (t: number): number[] => [0.5 * t * (t - 1), 1 - t * t, 0.5 * t * (t + 1)];
export const quadraticSlope = (t: number): number[] => [t - 0.5, -2 * t, t + 0.5];

const products = ([a, b, c]: number[], [d, e, f]: number[]): number[] => [
  a * d,
  c * d,
  c * f,
  a * f,
  b * d,
  c * e,
  b * f,
  a * e,
  b * e,
];

export function quad9(xi: number, eta: number): Shape {
  const [a, b] = [quadratic(xi), quadratic(eta)];
  return { value: products(a, b), dXi: products(quadraticSlope(xi), b), dEta: products(a, quadraticSlope(eta)) };
}

export function quad4(xi: number, eta: number): Shape {
  const corners = [0, 1, 2, 3];
  return {
    value: corners.map((n) => 0.25 * (1 + NODE_XI[n] * xi) * (1 + NODE_ETA[n] * eta)),
    dXi: corners.map((n) => 0.25 * NODE_XI[n] * (1 + NODE_ETA[n] * eta)),
    dEta: corners.map((n) => 0.25 * (1 + NODE_XI[n] * xi) * NODE_ETA[n]),
  };
}

/** A cell's nodes, renumbered so that the given side (0 to 3, anticlockwise) is the one at η = -1. */
export function turned(nodes: ArrayLike<number>, side: number): number[] {
  return NODE_XI.map((_, n) => nodes[n === 8 ? 8 : (n & 4) + ((n + side) & 3)]);
}

export interface QuadraturePoint {
  xi: number;
  eta: number;
  weight: number;
}

/** Abscissas and weights on [-1, 1]. */
export type GaussRule = readonly (readonly [number, number])[];

export const GAUSS_3: GaussRule = [
  [-Math.sqrt(0.6), 5 / 9],
  [0, 8 / 9],
  [Math.sqrt(0.6), 5 / 9],
];

export const GAUSS_4: GaussRule = [-1, 1].flatMap((sign) =>
  [-1, 1].map((root) => {
    const at = Math.sqrt(3 / 7 + ((2 * root) / 7) * Math.sqrt(1.2));
    return [sign * at, (18 - root * Math.sqrt(30)) / 36] as const;
  }),
);

export const overCell = (rule: GaussRule): QuadraturePoint[] =>
  rule.flatMap(([eta, a]) => rule.map(([xi, b]) => ({ xi, eta, weight: a * b })));

/** On the side η = -1. */
export const overEdge = (rule: GaussRule): QuadraturePoint[] => rule.map(([xi, weight]) => ({ xi, eta: -1, weight }));
