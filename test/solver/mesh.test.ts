import { describe, expect, it } from 'vitest';
import { layOut } from '../../solver/case/layout.ts';
import { loadCase } from '../../solver/case/load.ts';
import { arc, distance, dot2, pointAt, towards, turnBetween } from '../../solver/geometry/curve.ts';
import { spline } from '../../solver/geometry/spline.ts';
import { planMesh } from '../../solver/mesh/plan.ts';
import { NODE_ETA, NODE_XI, onElement, quad9, QUADRILATERAL, TRIANGLE } from '../../solver/mesh/shape.ts';
import { transfiniteMesh } from '../../solver/mesh/transfinite.ts';
import { isUnfolded } from '../../solver/mesh/validity.ts';
import { foldedCell } from '../../solver/studies/gauge.ts';
import { box, bundled, mesh, seeded, solve } from './support.ts';

function algebraic(source) {
  const { geometry, values } = loadCase(JSON.stringify(source));
  const { layout } = layOut(geometry, values);
  return transfiniteMesh(layout, planMesh(geometry, layout, values, 1).distributions());
}

function elliptic(source, set = {}) {
  const { domain, failure } = mesh(source, set);
  expect(failure).toBeUndefined();
  return domain.mesh;
}

const lengthsAlong = ({ points, curves }, curve) =>
  curves
    .get(curve)
    .flatMap((node, k, nodes) =>
      k % 2 === 1 ? [distance(pointAt(points, nodes[k - 1]), pointAt(points, nodes[k + 1]))] : [],
    );

/** How far each cell is from square at its centre, in degrees. */
const skews = ({ cells, points }) =>
  cells.map(({ nodes }) => {
    const across = (a, b) => towards(pointAt(points, nodes[a]), pointAt(points, nodes[b]));
    return Math.abs((turnBetween(across(7, 5), across(4, 6)) * 180) / Math.PI - 90);
  });
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

describe('curves', () => {
  it('an arc has the length, curvature and nearest points of its circle', () => {
    const curve = arc([2, 0], [0, -2], 1.5 * Math.PI);
    expect(curve.length).toBeCloseTo(3 * Math.PI, 12);
    const { point, share, curvature } = curve.nearest([-5, 0]);
    expect([...point, share, curvature]).toEqual([-2, 0, 2 / 3, 0.5].map((value) => expect.closeTo(value, 12)));
  });

  it('a spline through points of a circle is close to it, and finds its nearest points', () => {
    const curve = spline(Array.from({ length: 21 }, (_, k) => [Math.cos(k / 10), Math.sin(k / 10)]));
    expect(curve.length).toBeCloseTo(2, 4);
    expect(curve.at(0.31).curvature).toBeCloseTo(1, 2);
    const { point, tangent, share } = curve.nearest([1, 1]);
    expect(dot2(towards(point, [1, 1]), tangent)).toBeCloseTo(0, 12);
    expect(distance(curve.at(share).point, point)).toBeLessThan(1e-10);
  });
});

describe('validity', () => {
  it('agrees with a dense sampling of the Jacobian, where the nodes alone would not', () => {
    const random = seeded(3);
    const nodes = [...NODE_XI.keys()];
    const dense = Array.from({ length: 41 * 41 }, (_, k) => quad9((k % 41) / 20 - 1, Math.floor(k / 41) / 20 - 1));
    const atNodes = nodes.map((n) => quad9(NODE_XI[n], NODE_ETA[n]));
    let hidden = 0;
    for (let trial = 0; trial < 400; trial++) {
      const points = nodes.flatMap((n) => [NODE_XI[n] + 0.8 * random(), NODE_ETA[n] + 0.8 * random()]);
      const sum = (weights, axis) => weights.reduce((total, weight, n) => total + weight * points[2 * n + axis], 0);
      const least = (shapes) =>
        Math.min(...shapes.map(({ dXi, dEta }) => sum(dXi, 0) * sum(dEta, 1) - sum(dXi, 1) * sum(dEta, 0)));
      if (Math.abs(least(dense)) > 2e-3) expect(isUnfolded(points, nodes)).toBe(least(dense) > 0);
      if (least(dense) < -2e-3 && least(atNodes) > 0) hidden++;
    }
    expect(hidden).toBeGreaterThan(0);
  });

  it.each([QUADRILATERAL, TRIANGLE])('does so at every size of distortion, with $corners corners', (element) => {
    const random = seeded(4);
    const dense = Array.from({ length: 21 * 21 }, (_, k) =>
      onElement(element, (k % 21) / 10 - 1, Math.floor(k / 21) / 10 - 1),
    );
    const shapes = dense.map(({ xi, eta }) => element.quadratic(xi, eta));
    const verdicts = Array.from({ length: 400 }, (_, trial) => {
      const points = element.xi.flatMap((xi, n) => [xi, element.eta[n]].map((at) => at + (trial / 500) * random()));
      const sum = (weights, axis) => weights.reduce((total, weight, n) => total + weight * points[2 * n + axis], 0);
      const least = Math.min(...shapes.map(({ dXi, dEta }) => sum(dXi, 0) * sum(dEta, 1) - sum(dXi, 1) * sum(dEta, 0)));
      if (Math.abs(least) > 1e-2) expect(isUnfolded(points, [...element.xi.keys()])).toBe(least > 0);
      return least > 0;
    });
    expect(new Set(verdicts).size).toBe(2);
  });
});

describe('the elliptic mesh', () => {
  const overhang = box({
    corners: [
      [0, 0],
      [3, 0],
      [3, 1],
      [0, 3],
    ],
    curves: { top: { spline: ['d', [1.5, 2.4], [1, 1.2], 'c'] } },
    patch: { elements: [14, 8], epsilonS: 0.1 },
  });

  it('is valid on a concave patch where transfinite interpolation folds', () => {
    expect(foldedCell(algebraic(overhang))).toBeDefined();
    expect(foldedCell(elliptic(overhang))).toBeUndefined();
  });

  it('spaces elements as one over the root of f, in any unit of length', () => {
    for (const length of [1e-5, 40]) {
      const corners = [
        [0, 0],
        [length, 0],
        [length, length / 4],
        [0, length / 4],
      ];
      const lengths = lengthsAlong(
        elliptic(box({ corners, patch: { elements: [20, 3], spacing: ['1 / sqrt((1 + 40 * z) / 41)', 'auto'] } })),
        'top',
      );
      expect(lengths[0] / lengths.at(-1)).toBeCloseTo((Math.sqrt(3) - 1) / (Math.sqrt(41) - Math.sqrt(39)), 1);
    }
  });

  const bump = (patch, rest = {}) =>
    box({
      corners: [
        [0, 0],
        [3, 0],
        [3, 1],
        [0, 1],
      ],
      curves: { top: { spline: ['d', [1, 1.5], [2, 0.7], 'c'], startAngle: 0, endAngle: 0 } },
      patch: { elements: [12, 6], ...patch },
      ...rest,
    });

  it('trades spacing for right angles as M and ε fall', () => {
    const [held, eased] = [
      elliptic(bump({ epsilon1: 30, epsilon2: 30 })),
      elliptic(bump({ M: 0, epsilon1: 0.1, epsilon2: 0.1 })),
    ];
    expect(mean(skews(eased))).toBeLessThan(mean(skews(held)) / 3);
    const spread = (lengths) => Math.max(...lengths) / Math.min(...lengths);
    expect(spread(lengthsAlong(held, 'top'))).toBeLessThan(1.03);
    expect(spread(lengthsAlong(eased, 'top'))).toBeGreaterThan(1.5);
  });

  it("takes a side's own M before its patch's", () => {
    const mixed = elliptic(bump({ M: 0, epsilon1: 0.2 }, { mesh: { sides: { bottom: { M: 1000 } } } }));
    for (const length of lengthsAlong(mixed, 'bottom')) expect(length).toBeCloseTo(0.25, 2);
  });

  it('is the same however its patches are written round', () => {
    const text = bundled('extrusion-die');
    const rewritten = text
      .replace(
        '[taperAxis, landStart, taperWall, feedEnd], elements: [14, auto]',
        '[feedEnd, taperWall, landStart, taperAxis], elements: [auto, 14]',
      )
      .replace('[landAxis, exit, land, landStart]', '[land, exit, landAxis, landStart]')
      .replace('feedEnd: { line: [shoulderAxis, shoulder] }', 'feedEnd: { line: [shoulder, shoulderAxis] }');
    const centres = ({ cells, points }) => cells.map(({ nodes }) => pointAt(points, nodes[8]));
    const [a, b] = [centres(elliptic(text)), centres(elliptic(rewritten))];
    expect(Math.max(...a.map((point) => Math.min(...b.map((other) => distance(point, other)))))).toBeLessThan(1e-11);
  });

  it('grades down to the size asked, at a few elements per decade', () => {
    const graded = (smallest) =>
      elliptic(box({ patch: { elements: [8, 8] }, mesh: { grading: { a: { size: 0.05, smallest } } } }));
    const [shallow, deep] = [graded(1e-3), graded(1e-9)];
    expect(lengthsAlong(deep, 'left')[0] / 1e-9).toBeCloseTo(1, 0);
    expect((deep.cells.length - shallow.cells.length) / 6).toBeLessThan(15);
  });

  it('joins three patches at a point', () => {
    const line = (...ends) => ({ line: ends });
    const { filled } = solve({
      geometry: {
        points: { a: [0, 0], b: [2, 0], c: [1, 2], ab: [1, 0], bc: [1.5, 1], ca: [0.5, 1], o: [1, 0.6] },
        curves: {
          a1: line('a', 'ab'),
          b0: line('ab', 'b'),
          b1: line('b', 'bc'),
          c0: line('bc', 'c'),
          c1: line('c', 'ca'),
          a0: line('ca', 'a'),
          s: line('o', 'ab'),
          t: line('bc', 'o'),
          r: line('o', 'ca'),
        },
        patches: {
          A: { sides: ['a1', 's', 'r', 'a0'], elements: [3, 4] },
          B: { sides: ['b0', 'b1', 't', 's'] },
          C: { sides: ['c0', 'c1', 'r', 't'] },
        },
      },
      materials: { liquid: { viscosity: 1 } },
      boundaries: { rim: { curves: ['a0', 'a1', 'b0', 'b1', 'c0', 'c1'], wall: {} } },
      outputs: { filled: 'area()' },
    });
    expect(filled).toBeCloseTo(2, 12);
  });

  it('says where it cannot help folding', () => {
    const { failure } = mesh(
      box({
        corners: [
          [0, 0],
          [1, 0],
          [0.2, 0.2],
          [0, 1],
        ],
      }),
    );
    expect(failure.message).toMatch(/"box" folds/);
    expect(distance(failure.location, [0.2, 0.2])).toBeLessThan(0.5);
  });
});
