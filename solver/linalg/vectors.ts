/** Adds a multiple of another vector, in place. */
export function addTo(vector: Float64Array, factor: number, other: Float64Array): Float64Array {
  for (let k = 0; k < other.length; k++) vector[k] += factor * other[k];
  return vector;
}
