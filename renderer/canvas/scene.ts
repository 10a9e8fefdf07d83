// What there is to draw, as plain data in the case's own coordinates.
import earcut from 'earcut';
import type { Drawing } from '../../solver/case/outline.ts';
import { boundsOf } from '../../solver/geometry/box.ts';
import type { Box } from '../../solver/geometry/box.ts';
import { beadOf, endsOf, endsOnWalls } from '../../solver/post/bead.ts';
import type { ColourRange } from '../../solver/post/colours.ts';
import type { Lattice } from '../../solver/post/lattice.ts';
import { joined, mirrorOf, reflectPoints, withImage } from '../../solver/post/mirror.ts';
import type { Mirror } from '../../solver/post/mirror.ts';
import { sampleChain, tessellateCells, tessellateEdges } from '../../solver/post/tessellate.ts';
import { isSurface } from '../../solver/solution.ts';
import type { Grid, Vec2 } from '../../solver/solution.ts';
import { once } from '../ui/once.ts';
import type { AngleMark } from './angles.ts';
import { extentOf, thinAxis } from './camera.ts';
import type { Subject } from './camera.ts';
import type { Body, Turn } from './revolve.ts';
import type { Sheet } from './sheet.ts';
import type { PlotView } from './Viewport.tsx';

export type Curve = Drawing['curves'][number];

/** Points, and the triangles or the segments between them. */
export interface Primitives {
  points: Float64Array;
  indices: Uint32Array;
}

export interface Shape extends Subject, Pick<Drawing, 'coordinates' | 'dimensionless' | 'curves' | 'points'> {
  triangles: Primitives;
  /** Made when first wanted, since a field is mostly shown without its mesh. */
  edges?(): Primitives;
  canMirror: boolean;
  /** Set when the mirror image is shown. `triangles` and `edges` then hold both halves; `curves` never do. */
  mirror?: Mirror;
}

export interface Colouring {
  label: string;
  unit: string;
  range: ColourRange;
  /** At each point of the shape's triangles. Where it is NaN, nothing is painted. */
  values: Float64Array;
  /** Steps in place of a smooth map. There is one colour more than there are levels. */
  bands?: { levels: number[]; colours: string[] };
  /** The colours are those of lines alone, over plain liquid. */
  unfilled?: boolean;
}

export interface Scene {
  shape: Shape;
  colouring?: Colouring;
  showsEdges?: boolean;
  showsNames?: boolean;
  /** Lines drawn over the view, in pixels, on which no name may stand. */
  keepClear?(view: PlotView): [Vec2, Vec2][];
  /** Free surfaces and interfaces on the move, oldest first. They stand in for the shape's own. */
  trail?: { name: string; points: Float64Array }[][];
  angles?: AngleMark[];
  /** Paints over the liquid and under its boundaries. */
  paintLines?(sheet: Sheet): void;
  /** Paints over everything, in an annotated view. Some places are `taken` by labels. */
  paintMarks?(sheet: Sheet, taken: Box[]): void;
  /** Shown in place of the plane. */
  revolved?: { body: Body; turn: Turn };
  /** The place of a failure. */
  marker?: Vec2;
}

const CURVE_DIVISIONS = 12;
const NOTHING: Primitives = { points: new Float64Array(0), indices: new Uint32Array(0) };

/** Finer for a coarse mesh, within a budget that a software renderer can draw. */
export function divisionsOf(grid: Grid): number {
  return Math.max(2, Math.min(8, Math.floor(Math.sqrt(20_000 / (grid.offsets.length - 1)))));
}

export function shapeOfDrawing(drawing: Drawing, mirrored: boolean): Shape {
  const triangles = drawing.patches
    .map(({ outline, holes = [] }): Primitives => {
      const points = Float64Array.from([outline, ...holes].flatMap((loop) => [...loop]));
      const starts = holes.map(
        (_, k) => holes.slice(0, k).reduce((sum, { length }) => sum + length, outline.length) / 2,
      );
      return { points, indices: Uint32Array.from(earcut(points, starts)) };
    })
    .reduce(merged, NOTHING);
  return assemble(drawing, drawing, mirrored, triangles);
}

/** Without a lattice, each cell has points of its own, so that it can have a colour of its own. */
export function shapeOfGrid(grid: Grid, drawing: Drawing | undefined, mirrored: boolean, lattice?: Lattice): Shape {
  const cells = lattice ?? tessellateCells(grid, divisionsOf(grid));
  const edges = (): Primitives => {
    const { points, segments } = tessellateEdges(grid, divisionsOf(grid));
    return { points, indices: segments };
  };
  const outline = outlineOfGrid(grid);
  return assemble(outline, drawing ?? outline, mirrored, { points: cells.points, indices: cells.triangles }, edges);
}

/** All that a camera needs of a grid, without the cost of its cells. */
export function subjectOfGrid(grid: Grid, drawing: Drawing | undefined, mirrored: boolean): Subject {
  const outline = outlineOfGrid(grid);
  return assemble(outline, drawing ?? outline, mirrored, NOTHING);
}

function outlineOfGrid({ coordinates, dimensionless, boundaries, points }: Grid): Outline {
  const curves = boundaries.map(({ name, kind, nodes }) => ({
    name,
    kind,
    points: sampleChain(nodes, points, 2, CURVE_DIVISIONS),
  }));
  return { coordinates, dimensionless, points: [], curves };
}

/** What shows on a field's colours: white on the dark maps, and black on the pale ones. */
export function inkOver({ range: { map } }: Colouring): string {
  return map === 'sequential' || map === 'magma' || map === 'cividis' ? '#ffffff' : '#000000';
}

/** The ends of every curve that is shown. */
export function cornersOf({ curves, mirror }: Shape): Vec2[] {
  return curves.flatMap(({ points }) => withImage(points, mirror)).flatMap(endsOf);
}

type Outline = Omit<Drawing, 'patches'>;

/** A point far from every curve, such as a roll's centre, would leave the flow a speck in any view that holds it. */
function placesNear(curves: Outline['curves'], points: Outline['points']): Vec2[] {
  const box = boundsOf(curves.map((curve) => curve.points));
  const reach = curves.length > 0 ? Math.max(...extentOf(box)) : Infinity;
  return points
    .map(({ at }) => at)
    .filter((at) => at.every((value, axis) => value >= box.low[axis] - reach && value <= box.high[axis] + reach));
}

function assemble(
  outline: Outline,
  drawn: Outline,
  mirrored: boolean,
  triangles: Primitives,
  edges?: () => Primitives,
): Shape {
  const possible = mirrorOf(outline);
  const mirror = mirrored ? possible : undefined;
  const doubled = (half: Primitives): Primitives =>
    mirror ? merged(half, { ...half, points: reflectPoints(half.points, mirror) }) : half;
  const lines = ({ curves, points }: Outline): Float64Array[] =>
    [...curves.map((curve) => curve.points), Float64Array.from(placesNear(curves, points).flat())].flatMap((list) =>
      withImage(list, mirror),
    );
  const focus = focusOf(drawn.curves);
  const drawnBounds = boundsOf(lines(drawn));
  return {
    ...outline,
    triangles: doubled(triangles),
    edges: edges && once(() => doubled(edges())),
    canMirror: possible !== undefined,
    mirror,
    bounds: boundsOf(lines(outline)),
    drawn: drawnBounds,
    focus,
    bead: beadOf(drawn.curves, outline.curves, (points) => withImage(points, mirror)),
    section: focus && sectionAt(focus, thinAxis(drawnBounds), lines({ ...drawn, points: [] })),
  };
}

function merged(first: Primitives, second: Primitives): Primitives {
  const indices = new Uint32Array(first.indices.length + second.indices.length);
  indices.set(first.indices);
  indices.set(
    second.indices.map((index) => index + first.points.length / 2),
    first.indices.length,
  );
  return { points: joined(first.points, second.points), indices };
}

/** Where the liquid leaves a wall: for a surface if there is one, else for a line without shear. */
function focusOf(curves: Curve[]): Vec2 | undefined {
  return endsOnWalls(curves, isSurface).at(0) ?? endsOnWalls(curves, (kind) => kind === 'symmetry').at(0);
}

/** The outermost places where the lines cross the cut through `focus` along the `thin` axis. */
function sectionAt(focus: Vec2, thin: 0 | 1, lines: Float64Array[]): Vec2 | undefined {
  const long = 1 - thin;
  const crossings = [focus[thin]];
  for (const points of lines) {
    for (let i = 2; i < points.length; i += 2) {
      const share = (focus[long] - points[i - 2 + long]) / (points[i + long] - points[i - 2 + long]);
      if (share >= 0 && share <= 1) crossings.push((1 - share) * points[i - 2 + thin] + share * points[i + thin]);
    }
  }
  const [low, high] = [Math.min(...crossings), Math.max(...crossings)];
  return high - low > 1e-9 * Math.max(-low, high) ? [low, high] : undefined;
}
