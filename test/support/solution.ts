import type { Solution } from '../../solver/solution.ts';

/** One cell, 2 by 1, with a free surface on top: enough for the store and the exporters. */
export function smallSolution(): Solution {
  const points = Float64Array.of(0, 0, 2, 0, 2, 1, 0, 1, 1, 0, 2, 0.5, 1, 1, 0, 0.5, 1, 0.5);
  return {
    coordinates: { kind: 'planar' },
    dimensionless: false,
    points,
    connectivity: Int32Array.of(0, 1, 2, 3, 4, 5, 6, 7, 8),
    offsets: Int32Array.of(0, 9),
    cellRegions: Int32Array.of(0),
    regions: [{ name: 'film', material: 'oil' }],
    boundaries: [
      { name: 'floor', kind: 'wall', nodes: Int32Array.of(0, 4, 1) },
      { name: 'top', kind: 'freeSurface', nodes: Int32Array.of(3, 6, 2) },
    ],
    namedPoints: { corner: 0 },
    fields: {
      velocity: { label: 'Velocity', unit: 'm/s', components: 2, values: points.map((value) => -value / 3) },
      pressure: { label: 'Pressure', unit: 'Pa', components: 1, values: Float64Array.of(0, 1, NaN, 3, 4, 5, 6, 7, 8) },
    },
    outputs: { height: { value: NaN, unit: 'm', display: { value: NaN, unit: 'mm' } } },
    converged: true,
    warnings: [],
    provenance: { version: '0', title: 'Film', study: 'steady', refine: 1, parameters: {} },
  };
}
