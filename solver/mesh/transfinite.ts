// The algebraic mesh: nodes on the curves, and transfinite interpolation between the four sides of each patch.
import type { Layout } from '../case/layout.ts';
import type { Vec2 } from '../solution.ts';
import { addNode, emptyMesh } from './mesh.ts';
import type { Cell, Lattice, Mesh } from './mesh.ts';
import { NODE_ETA, NODE_XI } from './shape.ts';
import type { Distribution } from './spacing.ts';

interface Side {
  nodes: number[];
  shares: number[];
  length: number;
}

/** Half the length of the element that has node k of a side in its middle. */
const halfAt = ({ shares, length }: Side, k: number): number => (length * (shares[k + 1] - shares[k - 1])) / 2;
const mix = (a: number, b: number, share: number): number => a + share * (b - a);

function fillPatch(mesh: Mesh, patch: string, [bottom, right, top, left]: Side[]): Lattice {
  const [lastI, lastJ] = [bottom.nodes.length - 1, left.nodes.length - 1];
  // Where the straight lines between facing nodes cross in the unit square, so that spacing carries inwards.
  const sAt = (i: number, j: number): number => {
    const ds = top.shares[i] - bottom.shares[i];
    return (bottom.shares[i] + left.shares[j] * ds) / (1 - ds * (right.shares[j] - left.shares[j]));
  };
  const tAt = (i: number, j: number): number => left.shares[j] + sAt(i, j) * (right.shares[j] - left.shares[j]);
  const at = (side: Side, k: number, axis: number): number => mesh.points[2 * side.nodes[k] + axis];
  const between = (k: number, axis: number, t: number): number => mix(at(bottom, k, axis), at(top, k, axis), t);
  const coordinate = (i: number, j: number, axis: number): number => {
    const t = tAt(i, j);
    const leftGap = at(left, j, axis) - between(0, axis, t);
    return between(i, axis, t) + mix(leftGap, at(right, j, axis) - between(lastI, axis, t), sAt(i, j));
  };
  const interpolate = (i: number, j: number): Vec2 => [coordinate(i, j, 0), coordinate(i, j, 1)];
  const lattice = left.nodes.map((first, j) =>
    j === 0 || j === lastJ
      ? [...(j === 0 ? bottom : top).nodes]
      : bottom.nodes.map((_, i) => (i === 0 ? first : i === lastI ? right.nodes[j] : addNode(mesh, interpolate(i, j)))),
  );
  for (let j = 1; j < lastJ; j += 2) {
    for (let i = 1; i < lastI; i += 2) {
      const spacing: Cell['spacing'] = [
        NODE_XI.map((xi, n) => mix(halfAt(bottom, i), halfAt(top, i), tAt(i + xi, j + NODE_ETA[n]))),
        NODE_XI.map((xi, n) => mix(halfAt(left, j), halfAt(right, j), sAt(i + xi, j + NODE_ETA[n]))),
      ];
      mesh.cells.push({ nodes: NODE_XI.map((xi, n) => lattice[j + NODE_ETA[n]][i + xi]), patch, spacing });
    }
  }
  return lattice;
}

export function transfiniteMesh(layout: Layout, distributions: Map<string, Distribution>): Mesh {
  const mesh = emptyMesh();
  for (const [name, point] of layout.points) mesh.vertices.set(name, addNode(mesh, point));
  for (const [name, { from, to, shape }] of layout.curves) {
    const inner = distributions.get(name)!.slice(1, -1);
    const nodes = inner.map((share) => addNode(mesh, shape.at(share).point));
    mesh.curves.set(name, [mesh.vertices.get(from)!, ...nodes, mesh.vertices.get(to)!]);
  }

  for (const [name, patch] of layout.patches) {
    const sides = patch.sides.map(({ curve, forward }): Side => {
      const [shares, nodes] = [distributions.get(curve)!, mesh.curves.get(curve)!];
      const { length } = layout.curves.get(curve)!.shape;
      if (forward) return { nodes, shares, length };
      return { nodes: nodes.toReversed(), shares: shares.map((share) => 1 - share).reverse(), length };
    });
    mesh.lattices.set(name, fillPatch(mesh, name, sides));
  }
  return mesh;
}
