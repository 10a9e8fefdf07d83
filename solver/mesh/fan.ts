// Nested rings of elements round a point. They cost a few elements per decade, and leave the rest of the mesh alone.
// The corner block of each patch at the point shrinks, and rings shaped like its rim fill the room that it leaves.
import type { Layout } from '../case/layout.ts';
import { along, distance, pointAt, towards, turnBetween } from '../geometry/curve.ts';
import type { Vec2 } from '../solution.ts';
import { addNode, moveNode } from './mesh.ts';
import type { FanNode, Lattice, Mesh } from './mesh.ts';
import type { FanPlan } from './plan.ts';
import { NODE_ETA, NODE_XI } from './shape.ts';

/** One patch's corner. Going anticlockwise about the point, it lies between `first` and `last`. */
interface Sector {
  patch: string;
  first: string;
  last: string;
  /** Square rims from the point outwards, each from the first curve to the last. */
  rims: number[][];
}

function sectorOf(layout: Layout, patch: string, lattice: Lattice, point: string, block: number): Sector {
  const { corners, sides } = layout.patches.get(patch)!;
  const corner = corners.indexOf(point);
  const [lastI, lastJ] = [lattice[0].length - 1, lattice.length - 1];
  const node = (a: number, b: number): number => {
    const [i, j] = [
      [a, b],
      [lastI - b, a],
      [lastI - a, lastJ - b],
      [b, lastJ - a],
    ][corner];
    return lattice[j][i];
  };
  const rims = Array.from({ length: 2 * block }, (_, level) => {
    const reach = level + 1;
    return Array.from({ length: 2 * reach + 1 }, (_, k) => (k <= reach ? node(reach, k) : node(2 * reach - k, reach)));
  });
  return { patch, first: sides[corner].curve, last: sides[(corner + 3) % 4].curve, rims };
}

/** From the apex, the place on a curve that lies at a given distance. */
type Spoke = (radius: number) => Vec2;

function spokeOf(layout: Layout, curve: string, point: string): Spoke {
  const { from, shape } = layout.curves.get(curve)!;
  const at = (share: number): Vec2 => shape.at(from === point ? share : 1 - share).point;
  return (radius) => {
    let share = radius / shape.length;
    for (let pass = 0; pass < 5; pass++) share *= radius / distance(at(0), at(share));
    return towards(at(0), at(share));
  };
}

/** The angle of each node of a rim from its first, as seen from the apex. */
function anglesOf(offsets: Vec2[]): number[] {
  const angles = [0];
  for (let k = 1; k < offsets.length; k++) angles.push(angles[k - 1] + turnBetween(offsets[k - 1], offsets[k]));
  return angles;
}

/**
 * A rim at a smaller scale, with its ends on their curves. The wedge may be far narrower there, and the rim's own
 * shape would then fold. So as it shrinks it comes to look like a rectangle's, with its angles opened to fit the wedge.
 */
function shrunk(rim: Vec2[], apex: Vec2, scale: number, spokes: (Spoke | undefined)[]): Vec2[] {
  const offsets = rim.map((point) => towards(apex, point));
  const angles = anglesOf(offsets);
  const ends = [offsets[0], offsets.at(-1)!];
  const places = ends.map((offset, end) =>
    spokes[end] ? along(apex, spokes[end](scale * Math.hypot(...offset)), 1) : along(apex, offset, scale),
  );
  const [first, last] = places.map((place) => towards(apex, place));
  const wedge = angles.at(-1)! + turnBetween(ends[1], last) - turnBetween(ends[0], first);
  const [outer, inner] = [ends, [first, last]].map((pair) => pair.map((offset) => Math.hypot(...offset)));
  const [own, half] = [Math.sqrt(scale), (rim.length - 1) / 2];
  return offsets.map((offset, k) => {
    if (k === 0 || k === offsets.length - 1) return places[k === 0 ? 0 : 1];
    const [a, b] = [outer[0] * Math.min(1, 2 - k / half), outer[1] * Math.min(1, k / half)];
    const share = (own * angles[k]) / angles.at(-1)! + ((1 - own) * Math.atan2(b, a)) / (Math.PI / 2);
    const radius = Math.hypot(...offset) ** own * Math.hypot(a, b) ** (1 - own);
    const shrinking = (inner[0] / outer[0]) ** (1 - share) * (inner[1] / outer[1]) ** share;
    const direction = Math.atan2(first[1], first[0]) + share * wedge;
    return along(apex, [Math.cos(direction), Math.sin(direction)], radius * shrinking);
  });
}

/** Ties the nodes of every rim to the spokes on either side of them. */
function tie(mesh: Mesh, apex: Vec2, sectors: Sector[], isSpoke: (curve: string) => boolean): FanNode[] {
  const tied = new Map<number, FanNode>();
  const offsetOf = (node: number): Vec2 => towards(apex, pointAt(mesh.points, node));
  for (const start of sectors.filter(({ first }) => isSpoke(first))) {
    const run = [start];
    while (!isSpoke(run.at(-1)!.last)) run.push(sectors.find(({ first }) => first === run.at(-1)!.last)!);
    start.rims.forEach((_, level) => {
      const rim = run.flatMap(({ rims }, k) => rims[level].slice(k === 0 ? 0 : 1));
      const angles = anglesOf(rim.map(offsetOf));
      rim.forEach((node, k) => {
        const onSpoke = k === 0 || k === rim.length - 1;
        const share = angles[k] / angles.at(-1)!;
        const guides = [rim[0], rim.at(-1)!].map((end, e) => ({
          node: end,
          offset: offsetOf(end),
          share: e ? share : 1 - share,
        }));
        tied.set(node, { node, offset: offsetOf(node), guides: onSpoke ? [] : guides, onSpoke });
      });
    });
  }
  for (const node of sectors.flatMap(({ rims }) => rims.flat())) {
    if (!tied.has(node)) tied.set(node, { node, offset: offsetOf(node), guides: [], onSpoke: false });
  }
  return [...tied.values()];
}

export function insertFan(
  mesh: Mesh,
  layout: Layout,
  point: string,
  { block, rings, ratio }: FanPlan,
  isSpoke: (curve: string) => boolean,
): void {
  const apexNode = mesh.vertices.get(point)!;
  const apex = pointAt(mesh.points, apexNode);
  const sectors = [...layout.patches]
    .filter(([, { corners }]) => corners.includes(point))
    .map(([patch]) => sectorOf(layout, patch, mesh.lattices.get(patch)!, point, block));
  // From the outside in; a midside ring lies halfway between its neighbours.
  const scales = Array.from(
    { length: 2 * rings },
    (_, k) => ratio ** (k >> 1) * (k % 2 === 0 ? (1 + ratio) / 2 : ratio),
  );
  const before = [...mesh.points];
  /** For each node of the outer rim, its copies in the rings. Neighbouring sectors share those on their seam. */
  const copies = new Map<number, number[]>();

  for (const sector of sectors) {
    const spokes = [sector.first, sector.last].map((curve) =>
      isSpoke(curve) ? spokeOf(layout, curve, point) : undefined,
    );
    const shrink = (rim: number[], scale: number): Vec2[] =>
      shrunk(
        rim.map((node) => pointAt(before, node)),
        apex,
        scale,
        spokes,
      );
    const outer = sector.rims.pop()!;
    const places = scales.map((scale) => shrink(outer, scale));
    outer.forEach((node, k) => {
      if (!copies.has(node))
        copies.set(
          node,
          places.map((rim) => addNode(mesh, rim[k])),
        );
    });
    for (const rim of sector.rims) shrink(rim, scales.at(-1)!).forEach((place, k) => moveNode(mesh, rim[k], place));

    const inside = new Set(sector.rims.flat());
    for (const cell of mesh.cells) {
      if (cell.patch !== sector.patch || !inside.has(cell.nodes[8])) continue;
      cell.nodes = cell.nodes.map((node) => copies.get(node)?.at(-1) ?? node);
      delete cell.spacing;
    }
    const rims = [outer, ...scales.map((_, level) => outer.map((node) => copies.get(node)![level]))];
    for (let level = 1; level < rims.length; level += 2) {
      for (let k = 1; k < outer.length; k += 2) {
        mesh.cells.push({ nodes: NODE_XI.map((xi, n) => rims[level - xi][k + NODE_ETA[n]]), patch: sector.patch });
      }
    }
    sector.rims.push(...rims);
  }
  for (const curve of new Set(sectors.flatMap(({ first, last }) => [first, last]))) {
    const nodes = mesh.curves.get(curve)!;
    const atStart = nodes[0] === apexNode;
    const at = atStart ? 2 * block : nodes.length - 1 - 2 * block;
    const inwards = copies.get(nodes[at])!;
    nodes.splice(atStart ? at : at + 1, 0, ...(atStart ? inwards.toReversed() : inwards));
  }
  mesh.fans.push({ point, block, nodes: tie(mesh, apex, sectors, isSpoke) });
}
