// Shape functions and quadrature on the reference square [-1, 1]², and on the triangle that is half of it.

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

function products(a: number, b: number, c: number, d: number, e: number, f: number): number[] {
  return [a * d, c * d, c * f, a * f, b * d, c * e, b * f, a * e, b * e];
}

export function quad9(xi: number, eta: number): Shape {
  // Every probe passes through here, so the parabolas are not made as lists.
  const a = 0.5 * xi * (xi - 1);
  const b = 1 - xi * xi;
  const c = 0.5 * xi * (xi + 1);
  const d = 0.5 * eta * (eta - 1);
  const e = 1 - eta * eta;
  const f = 0.5 * eta * (eta + 1);
  return {
    value: products(a, b, c, d, e, f),
    dXi: products(xi - 0.5, -2 * xi, xi + 0.5, d, e, f),
    dEta: products(a, b, c, eta - 0.5, -2 * eta, eta + 0.5),
  };
}

export function quad4(xi: number, eta: number): Shape {
  const corners = [0, 1, 2, 3];
  return {
    value: corners.map((n) => 0.25 * (1 + NODE_XI[n] * xi) * (1 + NODE_ETA[n] * eta)),
    dXi: corners.map((n) => 0.25 * NODE_XI[n] * (1 + NODE_ETA[n] * eta)),
    dEta: corners.map((n) => 0.25 * (1 + NODE_XI[n] * xi) * NODE_ETA[n]),
  };
}

/** A cell's nodes, renumbered so that the given side is the one at η = -1. */
export function turned(nodes: ArrayLike<number>, side: number): number[] {
  const { corners } = elementOf(nodes);
  const renumbered: number[] = [];
  for (let n = 0; n < nodes.length; n++)
    renumbered.push(nodes[n === 8 ? n : n - (n % corners) + ((n + side) % corners)]);
  return renumbered;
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

export function triangle3(xi: number, eta: number): Shape {
  return { value: [-(xi + eta) / 2, (1 + xi) / 2, (1 + eta) / 2], dXi: [-0.5, 0.5, 0], dEta: [-0.5, 0, 0.5] };
}

export function triangle6(xi: number, eta: number): Shape {
  const a = -(xi + eta) / 2;
  const b = (1 + xi) / 2;
  const c = (1 + eta) / 2;
  return {
    value: [a * (2 * a - 1), b * (2 * b - 1), c * (2 * c - 1), 4 * a * b, 4 * b * c, 4 * c * a],
    dXi: [0.5 - 2 * a, 2 * b - 0.5, 0, 2 * (a - b), 2 * c, -2 * c],
    dEta: [0.5 - 2 * a, 0, 2 * c - 0.5, -2 * b, 2 * b, 2 * (a - c)],
  };
}

/** Radon's seven points, exact to the fifth degree. */
const OVER_TRIANGLE: QuadraturePoint[] = [
  { xi: -1 / 3, eta: -1 / 3, weight: 9 / 20 },
  ...[-1, 1].flatMap((root) => {
    const near = (2 * (6 + root * Math.sqrt(15))) / 21 - 1;
    const [far, weight] = [-1 - 2 * near, (155 + root * Math.sqrt(15)) / 600];
    return [
      { xi: near, eta: near, weight },
      { xi: far, eta: near, weight },
      { xi: near, eta: far, weight },
    ];
  }),
];

/** A kind of cell. Side k runs anticlockwise from corner k, by node `corners + k`. Side 0 is η = -1 in either kind. */
export interface Element {
  corners: 3 | 4;
  /** Where each node stands. */
  xi: readonly number[];
  eta: readonly number[];
  centre: { xi: number; eta: number };
  quadratic(xi: number, eta: number): Shape;
  linear(xi: number, eta: number): Shape;
  quadrature: QuadraturePoint[];
  /** How far a place lies outside the cell, in its own coordinates. */
  outside(xi: number, eta: number): number;
}

export const QUADRILATERAL: Element = {
  corners: 4,
  xi: NODE_XI,
  eta: NODE_ETA,
  centre: { xi: 0, eta: 0 },
  quadratic: quad9,
  linear: quad4,
  quadrature: overCell(GAUSS_3),
  outside: (xi, eta) => Math.max(Math.abs(xi), Math.abs(eta), 1) - 1,
};

/** The half of the square below its diagonal ξ + η = 0. */
export const TRIANGLE: Element = {
  corners: 3,
  xi: [-1, 1, -1, 0, 0, -1],
  eta: [-1, -1, 1, -1, 0, 0],
  centre: { xi: -1 / 3, eta: -1 / 3 },
  quadratic: triangle6,
  linear: triangle3,
  quadrature: OVER_TRIANGLE,
  outside: (xi, eta) => Math.max(-1 - xi, -1 - eta, xi + eta, 0),
};

const TABLES = new Map(
  [QUADRILATERAL, TRIANGLE].map((element) => [
    element,
    {
      atNodes: element.xi.map((xi, n) => element.quadratic(xi, element.eta[n])),
      atQuadrature: element.quadrature.map(({ xi, eta }) => element.quadratic(xi, eta)),
    },
  ]),
);

/** The quadratic shape functions at the places that every cell is visited at. */
export const tablesOf = (element: Element): { atNodes: Shape[]; atQuadrature: Shape[] } => TABLES.get(element)!;

/** The kind of cell that has these nodes. */
export const elementOf = ({ length }: { length: number }): Element => (length === 6 ? TRIANGLE : QUADRILATERAL);

/** The corner, midside and corner of each side of a cell, anticlockwise. */
export function sidesOf(nodes: ArrayLike<number>): [number, number, number][] {
  const { corners } = elementOf(nodes);
  return Array.from({ length: corners }, (_, k) => [nodes[k], nodes[corners + k], nodes[(k + 1) % corners]]);
}

export const cornersOf = (nodes: readonly number[]): number[] => nodes.slice(0, elementOf(nodes).corners);

/** Pairs of corners that, between them, show any strain of a cell: its diagonals, or a triangle's sides. */
export function spansOf(nodes: ArrayLike<number>): [number, number][] {
  const step = elementOf(nodes).corners - 2;
  return (step === 1 ? [0, 1, 2] : [0, 1]).map((k) => [nodes[k], nodes[(k + step) % (step + 2)]]);
}

/** The place on a side where t, which runs anticlockwise from -1 to 1, has a value; and its rates of change with t. */
export function alongSide(
  { corners, xi, eta }: Element,
  side: number,
  t: number,
): { xi: number; eta: number; dXi: number; dEta: number } {
  const [middle, next] = [corners + side, (side + 1) % corners];
  const [dXi, dEta] = [xi[next] - xi[middle], eta[next] - eta[middle]];
  return { xi: xi[middle] + t * dXi, eta: eta[middle] + t * dEta, dXi, dEta };
}

/** The square [-1, 1]² laid over a cell. On a triangle, its side t = 1 is drawn together. */
export const onElement = (element: Element, s: number, t: number): { xi: number; eta: number } => ({
  xi: element === TRIANGLE ? ((1 + s) * (1 - t)) / 2 - 1 : s,
  eta: t,
});
