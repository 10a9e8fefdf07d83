// One mesh's nodes, placed by another mesh of the same patches: a valid start where interpolation would fold.
import type { Layout } from '../case/layout.ts';
import { along, pointAt, towards } from '../geometry/curve.ts';
import type { Vec2 } from '../solution.ts';
import type { Mesh } from './mesh.ts';

const mix = (a: Vec2, b: Vec2, share: number): Vec2 => along(a, towards(a, b), share);

/** A patch's places, row by row. A corner block that a fan has shrunk is filled in again from its own corners. */
function placesOf({ points, lattices, fans }: Mesh, layout: Layout, patch: string): Vec2[][] {
  const places = lattices.get(patch)!.map((row) => row.map((node) => pointAt(points, node)));
  for (const { point, block } of fans) {
    const corner = layout.patches.get(patch)!.corners.indexOf(point);
    const rowOf = (b: number): Vec2[] => places[corner < 2 ? b : places.length - 1 - b];
    const columnOf = (a: number): number => (corner === 0 || corner === 3 ? a : places[0].length - 1 - a);
    const at = (a: number, b: number): Vec2 => rowOf(b)[columnOf(a)];
    const size = corner < 0 ? 0 : 2 * block;
    for (let b = 0; b < size; b++) {
      for (let a = 0; a < size; a++) {
        const [s, t] = [a / size, b / size];
        const ruled = mix(mix(at(0, 0), at(size, 0), s), at(a, size), t);
        rowOf(b)[columnOf(a)] = along(ruled, towards(mix(at(size, 0), at(size, size), t), at(size, b)), s);
      }
    }
  }
  return places;
}

/** x and y for each node of `mesh`, which has no fans yet. */
export function resample(old: Mesh, layout: Layout, mesh: Mesh): number[] {
  const points = [...mesh.points];
  for (const [patch, lattice] of mesh.lattices) {
    const places = placesOf(old, layout, patch);
    const split = (k: number, count: number, oldCount: number): [number, number] => {
      const at = (k * (oldCount - 1)) / (count - 1);
      const below = Math.min(oldCount - 2, Math.floor(at));
      return [below, at - below];
    };
    lattice.forEach((row, b) => {
      const [j, t] = split(b, lattice.length, places.length);
      row.forEach((node, a) => {
        const [i, s] = split(a, row.length, places[0].length);
        [points[2 * node], points[2 * node + 1]] = mix(
          mix(places[j][i], places[j][i + 1], s),
          mix(places[j + 1][i], places[j + 1][i + 1], s),
          t,
        );
      });
    });
  }
  return points;
}
