/** An inner product of two changes in the unknowns. */
export type Metric = (a: Float64Array, b: Float64Array) => number;

export const normIn = (metric: Metric, vector: Float64Array): number => Math.sqrt(metric(vector, vector));
