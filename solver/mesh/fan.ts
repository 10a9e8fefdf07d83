// Nested rings of elements round a point. They cost a few elements per decade, and leave the rest of the mesh alone.
// The corner block of each patch at the point shrinks, and rings shaped like its rim fill the room that it leaves.
import type { Layout } from '../case/layout.ts';
import { along, distance, pointAt, towards, turnBetween } from '../geometry/curve.ts';
import type { Vec2 } from '../solution.ts';
import { addNode, moveNode } from './mesh.ts';
import type { FanNode, Mesh } from './mesh.ts';
import type { FanPlan } from './plan.ts';
import { NODE_ETA, NODE_XI } from './shape.ts';
import type { Lattice, PatchMesh } from './transfinite.ts';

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

/** The angle of each node of a rim from its first, as seen from the apex. */
function anglesOf(offsets: Vec2[]): number[] {
  const angles = [0];
  for (let k = 1; k < offsets.length; k++) angles.push(angles[k - 1] + turnBetween(offsets[k - 1], offsets[k]));
  return angles;
}

/** A rim at a smaller scale. Its ends stay on their curves, and the nodes between turn and stretch with them. */
function shrunk(rim: Vec2[], apex: Vec2, scale: number, onto: ((point: Vec2) => Vec2)[]): Vec2[] {
  const offsets = rim.map((point) => towards(apex, point));
  const angles = anglesOf(offsets);
  const [first, last] = [0, offsets.length - 1].map((k, end) => {
    let place = along(apex, offsets[k], scale);
    const radius = distance(apex, place);
    // A surface may bend sharply near its end, and the nearest point on it is then too close.
    for (let pass = 0; pass < 8; pass++)
      place = onto[end](along(apex, towards(apex, place), radius / distance(apex, place)));
    return {
      place,
      turn: turnBetween(offsets[k], towards(apex, place)),
      stretch: distance(apex, place) / distance(apex, rim[k]),
    };
  });
  return offsets.map(([x, y], k) => {
    if (k === 0 || k === offsets.length - 1) return (k === 0 ? first : last).place;
    const share = angles[k] / angles.at(-1)!;
    const turn = first.turn + share * (last.turn - first.turn);
    const stretch = first.stretch ** (1 - share) * last.stretch ** share;
    return along(apex, [x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn)], stretch);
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
  { mesh, lattices }: PatchMesh,
  layout: Layout,
  point: string,
  { block, rings, ratio }: FanPlan,
  isSpoke: (curve: string) => boolean,
): void {
  const apexNode = mesh.vertices.get(point)!;
  const apex = pointAt(mesh.points, apexNode);
  const sectors = [...layout.patches]
    .filter(([, { corners }]) => corners.includes(point))
    .map(([patch]) => sectorOf(layout, patch, lattices.get(patch)!, point, block));
  // From the outside in; a midside ring lies halfway between its neighbours.
  const scales = Array.from(
    { length: 2 * rings },
    (_, k) => ratio ** (k >> 1) * (k % 2 === 0 ? (1 + ratio) / 2 : ratio),
  );
  const before = [...mesh.points];
  /** For each node of the outer rim, its copies in the rings. Neighbouring sectors share those on their seam. */
  const copies = new Map<number, number[]>();

  for (const sector of sectors) {
    const onto = [sector.first, sector.last].map(
      (curve) =>
        (place: Vec2): Vec2 =>
          isSpoke(curve) ? layout.curves.get(curve)!.shape.nearest(place).point : place,
    );
    const shrink = (rim: number[], scale: number): Vec2[] =>
      shrunk(
        rim.map((node) => pointAt(before, node)),
        apex,
        scale,
        onto,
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
  mesh.fans.push({ point, nodes: tie(mesh, apex, sectors, isSpoke) });
}
