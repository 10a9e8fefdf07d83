// Newton's method cannot start from a folded mesh, since the elliptic equations divide by the Jacobian.
// Winslow's equations, b x_ξξ − 2c x_ξη + a x_ηη = 0, have no such divisor, and relaxing them unfolds a patch.
import type { Lattice } from './transfinite.ts';

/** Gauss-Seidel sweeps over the inner nodes of a patch, by central differences. */
export function relaxWinslow(points: number[], lattice: Lattice, sweeps: number): void {
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (let j = 1; j < lattice.length - 1; j++) {
      const [below, row, above] = [lattice[j - 1], lattice[j], lattice[j + 1]];
      for (let i = 1; i < row.length - 1; i++) {
        const [west, east, south, north] = [2 * row[i - 1], 2 * row[i + 1], 2 * below[i], 2 * above[i]];
        const [xXi, yXi] = [points[east] - points[west], points[east + 1] - points[west + 1]];
        const [xEta, yEta] = [points[north] - points[south], points[north + 1] - points[south + 1]];
        const [a, b, c] = [xXi * xXi + yXi * yXi, xEta * xEta + yEta * yEta, xXi * xEta + yXi * yEta];
        for (let axis = 0; axis < 2 && a + b > 0; axis++) {
          const twist =
            points[2 * above[i + 1] + axis] -
            points[2 * above[i - 1] + axis] -
            points[2 * below[i + 1] + axis] +
            points[2 * below[i - 1] + axis];
          const sum =
            b * (points[east + axis] + points[west + axis]) + a * (points[north + axis] + points[south + axis]);
          const at = 2 * row[i] + axis;
          points[at] += 1.5 * ((sum - 0.5 * c * twist) / (2 * (a + b)) - points[at]);
        }
      }
    }
  }
}
