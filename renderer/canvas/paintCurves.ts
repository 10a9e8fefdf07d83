// Boundaries, their names and the moving surface. These are placed in double precision, at any zoom.
import type { Box } from '../../solver/geometry/box.ts';
import { withImage } from '../../solver/post/mirror.ts';
import { isSurface } from '../../solver/solution.ts';
import type { Vec2 } from '../../solver/solution.ts';
import { clipSegment, overlap, toScreen } from './camera.ts';
import type { Palette } from './palette.ts';
import type { Curve } from './scene.ts';
import { measure, pen, rule, write } from './sheet.ts';
import type { Sheet } from './sheet.ts';

export type CurveKind = NonNullable<Curve['kind']> | 'unset';

/** In the order of painting. Each differs in its line as well as in its colour. */
export const CURVE_STYLES: Record<
  CurveKind,
  { label: string; colour: keyof Palette; width: number; dashes?: number[] }
> = {
  seam: { label: 'Seam', colour: 'inkSoft', width: 1, dashes: [2, 3] },
  symmetry: { label: 'Symmetry', colour: 'inkSoft', width: 1, dashes: [10, 3, 2, 3] },
  periodic: { label: 'Periodic', colour: 'inkSoft', width: 1.5, dashes: [2, 3] },
  outlet: { label: 'Outlet', colour: 'outlet', width: 2, dashes: [6, 3] },
  inflow: { label: 'Inflow', colour: 'inflow', width: 2.5 },
  freeSurface: { label: 'Free surface', colour: 'accent', width: 2 },
  interface: { label: 'Interface', colour: 'interface', width: 2, dashes: [7, 2] },
  wall: { label: 'Wall', colour: 'ink', width: 3.5 },
  unset: { label: 'No condition', colour: 'ink', width: 1.25 },
};

/** The colour maps are the same in both themes, and so are the lines drawn over them. */
const OVER_FIELD = '#ffffff';
const CASING = '#10141a70';

/** In pixels: how far a point may lie from the line that passes it over, and how long that line may be. */
const CHORD = { error: 0.03, length: 8 };

/** A seam or an axis shorter than this many pixels goes unnamed. */
const SHORTEST_NAMED = 40;

export function penFor(sheet: Sheet, kind: CurveKind): void {
  const { colour, width, dashes } = CURVE_STYLES[kind];
  pen(sheet, sheet.palette[colour], width, dashes);
}

/** Whether a line from the `last` point drawn to the one after `i` looks the same. Most do, on a fine mesh. */
export function isNeedless(points: Float64Array, last: number, i: number, scale: Vec2): boolean {
  if (i + 2 >= points.length) return false;
  const x = (points[i] - points[last]) * scale[0];
  const y = (points[i + 1] - points[last + 1]) * scale[1];
  const nextX = (points[i + 2] - points[last]) * scale[0];
  const nextY = (points[i + 3] - points[last + 1]) * scale[1];
  const square = nextX * nextX + nextY * nextY;
  const straight = (x * nextY - y * nextX) ** 2 <= CHORD.error ** 2 * square;
  return straight && square < CHORD.length ** 2 && x * nextX + y * nextY <= square;
}

export function visibleSegments({ camera, plot }: Sheet, points: Float64Array): [Vec2, Vec2][] {
  const window: Box = { low: [-4, -4], high: [plot.width + 4, plot.height + 4] };
  const holds = (at: Vec2): boolean => at[0] >= 0 && at[1] >= 0 && at[0] <= plot.width && at[1] <= plot.height;
  const segments: [Vec2, Vec2][] = [];
  let from = toScreen(camera, plot, points[0], points[1]);
  for (let i = 2, last = 0; i < points.length; i += 2) {
    if (isNeedless(points, last, i, camera.scale)) continue;
    const to = toScreen(camera, plot, points[i], points[i + 1]);
    const segment: [Vec2, Vec2] | undefined = holds(from) && holds(to) ? [from, to] : clipSegment(from, to, window);
    if (segment) segments.push(segment);
    from = to;
    last = i;
  }
  return segments;
}

/** Begins a path with what is in view of some lines. */
export function trace(sheet: Sheet, lines: Float64Array[]): void {
  const { context } = sheet;
  context.beginPath();
  for (const line of lines) {
    let at: Vec2 | undefined;
    for (const [from, to] of visibleSegments(sheet, line)) {
      if (at?.[0] !== from[0] || at[1] !== from[1]) context.moveTo(...from);
      context.lineTo(...to);
      at = to;
    }
  }
}

/** Strokes a curve and its mirror image with the current pen. */
function stroke(sheet: Sheet, points: Float64Array): void {
  trace(sheet, withImage(points, sheet.scene.shape.mirror));
  sheet.context.stroke();
}

export function paintCurves(sheet: Sheet): void {
  const { context, palette, scene } = sheet;
  const trail = scene.trail ?? [];
  for (const kind of Object.keys(CURVE_STYLES) as CurveKind[]) {
    // Over a field, colour belongs to the field, and only the walls and the outline are marked.
    if (scene.colouring && (kind === 'seam' || (kind === 'symmetry' && scene.shape.mirror))) continue;
    if (scene.colouring && kind === 'interface') pen(sheet, OVER_FIELD, 1.5, CURVE_STYLES.interface.dashes);
    else if (scene.colouring && kind !== 'wall')
      pen(sheet, palette.inkSoft, 1, kind === 'symmetry' ? CURVE_STYLES.symmetry.dashes : []);
    else if (isSurface(kind) && trail.length > 0) pen(sheet, palette.inkSoft, 1, [3, 3]);
    else penFor(sheet, kind);
    // Square ends would leave a hairline between the curves of one wall.
    context.lineCap = kind === 'wall' ? 'round' : 'butt';
    for (const curve of scene.shape.curves) {
      if ((curve.kind ?? 'unset') !== kind) continue;
      if (scene.colouring && kind === 'interface') cased(sheet, () => stroke(sheet, curve.points));
      else stroke(sheet, curve.points);
    }
  }
  const interfaces = new Set(scene.shape.curves.filter(({ kind }) => kind === 'interface').map(({ name }) => name));
  trail.forEach((surfaces, index) => {
    const newest = index === trail.length - 1;
    context.globalAlpha = newest ? 1 : (0.6 * (index + 1)) / trail.length;
    for (const { name, points } of surfaces) {
      pen(sheet, interfaces.has(name) ? palette.interface : palette.accent, newest ? 2.5 : 1);
      stroke(sheet, points);
    }
  });
}

/** Draws with the current pen, over a wider dark line, so that it shows on any colour of a field. */
export function cased(sheet: Sheet, draw: () => void, casing = CASING): void {
  sheet.context.save();
  pen(sheet, casing, sheet.context.lineWidth + 1.25);
  draw();
  sheet.context.restore();
  draw();
}

const isFaint = ({ kind }: Curve): boolean => kind === 'seam' || kind === 'symmetry';

/** The pieces in view of the curves that a label should keep clear of. */
export function outlineOnScreen(sheet: Sheet): [Vec2, Vec2][] {
  const { curves, mirror } = sheet.scene.shape;
  return curves
    .filter((curve) => !isFaint(curve))
    .flatMap(({ points }) => withImage(points, mirror))
    .flatMap((points) => visibleSegments(sheet, points));
}

/** The middle of what can be seen of a curve, its unit normal there, and its length in pixels. */
function middleOf(sheet: Sheet, points: Float64Array): { at: Vec2; normal: Vec2; length: number } | undefined {
  const segments = visibleSegments(sheet, points);
  const lengths = segments.map(([from, to]) => Math.hypot(to[0] - from[0], to[1] - from[1]));
  const length = lengths.reduce((sum, piece) => sum + piece, 0);
  let rest = length / 2;
  for (const [index, [from, to]] of segments.entries()) {
    const [dx, dy, share] = [to[0] - from[0], to[1] - from[1], rest / lengths[index]];
    if (share <= 1)
      return {
        at: [from[0] + share * dx, from[1] + share * dy],
        normal: [-dy / lengths[index], dx / lengths[index]],
        length,
      };
    rest -= lengths[index];
  }
  return undefined;
}

/** Names curves first, then points. A name that has no free place is left out. Returns the places taken. */
export function paintNames(sheet: Sheet): Box[] {
  const { camera, plot, palette } = sheet;
  const { shape } = sheet.scene;
  const centre = toScreen(
    camera,
    plot,
    (shape.bounds.low[0] + shape.bounds.high[0]) / 2,
    (shape.bounds.low[1] + shape.bounds.high[1]) / 2,
  );
  const outward = (at: Vec2, axis: 0 | 1): number => (at[axis] > centre[axis] + 1 ? 1 : -1);
  const taken: Box[] = [];
  const outline = [...outlineOnScreen(sheet), ...(sheet.scene.keepClear?.(sheet) ?? [])];

  const place = (name: string, at: Vec2, sides: Vec2[], colour: string, strong: boolean): void => {
    const half = measure(sheet, name, strong) / 2;
    for (const side of sides) {
      const [x, y] = [at[0] + side[0] * (half + 7), at[1] + side[1] * 12];
      const box: Box = { low: [x - half - 2, y - 7], high: [x + half + 2, y + 7] };
      const inside = box.low[0] > 0 && box.low[1] > 0 && box.high[0] < plot.width && box.high[1] < plot.height;
      if (
        !inside ||
        taken.some((other) => overlap(box, other)) ||
        outline.some(([from, to]) => clipSegment(from, to, box))
      )
        continue;
      taken.push(box);
      write(sheet, name, [x, y], { align: 'center', colour, strong });
      return;
    }
  };

  for (const curve of shape.curves.toSorted((a, b) => Number(isFaint(a)) - Number(isFaint(b)))) {
    const { name, kind, points } = curve;
    const middle = middleOf(sheet, points);
    if (!middle || (isFaint(curve) && middle.length < SHORTEST_NAMED)) continue;
    const [nx, ny] = middle.normal;
    const axis = Math.abs(nx) > Math.abs(ny) ? 0 : 1;
    const sign = outward(middle.at, axis) * Math.sign(middle.normal[axis]);
    // Beside a slanted curve a name must stand right to one side, or it would cross the curve.
    const aside = Math.abs(nx) > 0.1 ? Math.sign(nx) : 0;
    const sides = [sign, -sign].map((side): Vec2 => [side * aside, side * ny]);
    place(name, middle.at, sides, palette[CURVE_STYLES[kind ?? 'unset'].colour], !isFaint(curve));
  }
  for (const point of shape.points) {
    const at = toScreen(camera, plot, ...point.at);
    const up = outward(at, 1);
    place(
      point.name,
      at,
      [
        [0.9, up],
        [-0.9, up],
        [0.9, -up],
        [-0.9, -up],
      ],
      palette.inkSoft,
      false,
    );
  }
  return taken;
}

export function paintMarker(sheet: Sheet, marker: Vec2): void {
  const { context, camera, plot, palette } = sheet;
  const [x, y] = toScreen(camera, plot, ...marker);
  for (const [colour, width] of [
    [palette.surface, 5],
    [palette.danger, 2],
  ] as const) {
    pen(sheet, colour, width);
    context.beginPath();
    context.arc(x, y, 11, 0, 2 * Math.PI);
    context.stroke();
    for (const [dx, dy] of [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ])
      rule(sheet, [x + 6 * dx, y + 6 * dy], [x + 17 * dx, y + 17 * dy]);
  }
}
