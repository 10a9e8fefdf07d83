import type { Solution } from '../../solver/solution.ts';

/** Two cells side by side on 0 ≤ x ≤ 2, between y = 0 and the parabola y = 1 + x²/4, which they fit exactly. */
export function curvedStrip(): Solution {
  const nodes = [0, 1, 2].flatMap((j) => [0, 0.5, 1, 1.5, 2].map((x) => [x, (j / 2) * (1 + (x * x) / 4)]));
  const cell = [0, 2, 12, 10, 1, 7, 11, 5, 6];
  return {
    coordinates: { kind: 'planar' },
    dimensionless: true,
    points: Float64Array.from(nodes.flat()),
    connectivity: Int32Array.from([...cell, ...cell.map((node) => node + 2)]),
    offsets: Int32Array.of(0, 9, 18),
    cellRegions: Int32Array.of(0, 0),
    regions: [{ name: 'strip', material: 'liquid' }],
    boundaries: [
      { name: 'axis', kind: 'symmetry', nodes: Int32Array.of(0, 1, 2, 3, 4) },
      { name: 'top', kind: 'freeSurface', nodes: Int32Array.of(10, 11, 12, 13, 14) },
      { name: 'left', kind: 'wall', nodes: Int32Array.of(0, 5, 10) },
    ],
    namedPoints: {},
    fields: {
      velocity: { label: 'Velocity', unit: '', components: 2, values: Float64Array.from(nodes.flat()) },
      pressure: { label: 'Pressure', unit: '', components: 1, values: Float64Array.from(nodes, ([x, y]) => x * x + y) },
    },
    outputs: {},
    converged: true,
    warnings: [],
    provenance: { version: '0', title: 'Strip', study: 'steady', refine: 1, parameters: {} },
  };
}
