/** An inner product of two changes in the unknowns. */
export type Metric = (a: Float64Array, b: Float64Array) => number;

export const normIn = (metric: Metric, vector: Float64Array): number => Math.sqrt(metric(vector, vector));

/** Adds a multiple of another vector, in place. */
export function addTo(vector: Float64Array, factor: number, other: Float64Array): Float64Array {
  for (let k = 0; k < vector.length; k++) vector[k] += factor * other[k];
  return vector;
}
