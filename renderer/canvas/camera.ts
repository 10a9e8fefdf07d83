// Where the view looks. All of it is double precision; screen points are CSS pixels within the plot, y down.
import type { Box } from '../../solver/geometry/box.ts';
import type { Vec2 } from '../../solver/solution.ts';
import type { Size } from '../ui/useSize.ts';

export interface Camera {
  centre: Vec2;
  /** Pixels per unit of length, along x and along y. */
  scale: Vec2;
}

/** What a camera is aimed at. */
export interface Subject {
  bounds: Box;
  /** The bounds as drawn. They set the close-up, so that it holds still while a surface moves. */
  drawn: Box;
  /** Where the flow is worth a close look, such as a lip. */
  focus?: Vec2;
  /** The ends of the cut across the drawn domain at the focus, along the thin axis. */
  section?: Vec2;
  /** Round the contact lines and the menisci. */
  bead?: Box;
}

const WHOLE_FILL = 0.92;
const CLOSE_UP_FILL = 0.45;
/** The bead's share of the plot, which leaves room for the film that comes from it, and for labels. */
const BEAD_FILL = 0.62;
/** A bead that gains less than this on the whole is shown with the whole. */
const LEAST_BEAD_GAIN = 1.15;
const LEGIBLE_ASPECT = 14;
/** As a magnification of the whole. */
const LEAST_CLOSE_UP = 2.2;
/** Doubles resolve a pixel down to about this magnification of the whole. */
const MOST_ZOOM = 1e11;
/** Leaves room to draw a long film on to a small lip. */
const LEAST_ZOOM = 0.005;
const SNAP_PIXELS = 14;

const both = (at: (axis: 0 | 1) => number): Vec2 => [at(0), at(1)];
const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));
const pixelsOf = (size: Size): Vec2 => [size.width, size.height];

/** Never zero, so that a lone line or point can be framed. */
export function extentOf({ low, high }: Box): Vec2 {
  const longest = Math.max(high[0] - low[0], high[1] - low[1]) || 1;
  return both((axis) => high[axis] - low[axis] || longest / 10);
}

export function overlap(a: Box, b: Box): boolean {
  return [0, 1].every((axis) => a.low[axis] < b.high[axis] && b.low[axis] < a.high[axis]);
}

export function thinAxis(box: Box): 0 | 1 {
  const [width, height] = extentOf(box);
  return height <= width ? 1 : 0;
}

export function toScreen({ centre, scale }: Camera, size: Size, x: number, y: number): Vec2 {
  return [size.width / 2 + (x - centre[0]) * scale[0], size.height / 2 - (y - centre[1]) * scale[1]];
}

export function toWorld({ centre, scale }: Camera, size: Size, [x, y]: Vec2): Vec2 {
  return [centre[0] + (x - size.width / 2) / scale[0], centre[1] - (y - size.height / 2) / scale[1]];
}

export function visibleBox(camera: Camera, size: Size): Box {
  return { low: toWorld(camera, size, [0, size.height]), high: toWorld(camera, size, [size.width, 0]) };
}

/** Sets the ratio of the scales. The thin axis keeps its own, so a stretch brings more of the length into view. */
export function stretched({ centre, scale }: Camera, thin: 0 | 1, stretch: number): Camera {
  return { centre, scale: both((axis) => scale[thin] / (axis === thin ? 1 : stretch)) };
}

export function wholeView({ bounds, drawn }: Subject, size: Size, stretch: number, fill = WHOLE_FILL): Camera {
  const shape = both((axis) => (axis === thinAxis(drawn) ? stretch : 1));
  const fit = fill * Math.min(...both((axis) => pixelsOf(size)[axis] / (extentOf(bounds)[axis] * shape[axis])));
  return {
    centre: both((axis) => (bounds.low[axis] + bounds.high[axis]) / 2),
    scale: both((axis) => fit * shape[axis]),
  };
}

/** The full thickness of a long domain at its focus, or the middle of a domain that is not long. */
export function closeUpView(subject: Subject, size: Size, stretch: number): Camera {
  const { bounds, drawn, focus, section } = subject;
  const whole = wholeView(subject, size, 1);
  const thin = thinAxis(drawn);
  const thickness = section ? section[1] - section[0] : extentOf(drawn)[thin];
  const filling = (CLOSE_UP_FILL * pixelsOf(size)[thin]) / thickness;
  const across = Math.max(filling, LEAST_CLOSE_UP * (subject.bead ? firstView(subject, size, 1) : whole).scale[thin]);

  const { scale } = stretched({ centre: whole.centre, scale: [across, across] }, thin, stretch);
  const centre = both((axis) => {
    if (subject.bead && focus) return focus[axis];
    const span = pixelsOf(size)[axis] / scale[axis];
    if (section && axis === thin && thickness <= span) return (section[0] + section[1]) / 2;
    if (!focus || extentOf(bounds)[axis] <= span) return whole.centre[axis];
    // Lean towards the side where more of the flow is, and show no more emptiness than a margin.
    const leaning = focus[axis] + clamp(whole.centre[axis] - focus[axis], -0.12 * span, 0.12 * span);
    const reach = (WHOLE_FILL * span) / 2;
    return clamp(leaning, bounds.low[axis] + reach, bounds.high[axis] - reach);
  });
  return { centre, scale };
}

/** The bead in the middle, but for an axis along which all of the domain fits. */
function beadView(subject: Subject, bead: Box, size: Size, stretch: number): Camera {
  const whole = wholeView(subject, size, stretch);
  const { centre, scale } = wholeView({ ...subject, bounds: bead }, size, stretch, BEAD_FILL);
  if (scale[0] < LEAST_BEAD_GAIN * whole.scale[0]) return whole;
  const fits = (axis: 0 | 1): boolean => extentOf(subject.bounds)[axis] * scale[axis] <= pixelsOf(size)[axis];
  return { centre: both((axis) => (fits(axis) ? whole.centre : centre)[axis]), scale };
}

/** The bead, if there is one. Else the whole domain, unless by its shape that would be a mere line. */
export function firstView(subject: Subject, size: Size, stretch: number): Camera {
  if (subject.bead) return beadView(subject, subject.bead, size, stretch);
  const extent = extentOf(subject.drawn);
  const legible = Math.max(...extent) <= LEGIBLE_ASPECT * stretch * Math.min(...extent);
  return (legible ? wholeView : closeUpView)(subject, size, stretch);
}

export function panned({ centre, scale }: Camera, [dx, dy]: Vec2): Camera {
  return { centre: [centre[0] - dx / scale[0], centre[1] + dy / scale[1]], scale };
}

/** The screen position of a target near the cursor, else the cursor. No hand can aim at a lip to 1e-8. */
export function snapped(camera: Camera, size: Size, cursor: Vec2, targets: Vec2[]): Vec2 {
  let [best, least] = [cursor, SNAP_PIXELS];
  for (const target of targets) {
    const at = toScreen(camera, size, ...target);
    const distance = Math.hypot(at[0] - cursor[0], at[1] - cursor[1]);
    if (distance < least) [best, least] = [at, distance];
  }
  return best;
}

/** Keeps the point under `anchor` where it is. `whole` sets the limits. */
export function zoomed(camera: Camera, size: Size, anchor: Vec2, factor: number, whole: Camera): Camera {
  const zoom = camera.scale[0] / whole.scale[0];
  const allowed = clamp(zoom * factor, Math.min(zoom, LEAST_ZOOM), MOST_ZOOM) / zoom;
  const fixed = toWorld(camera, size, anchor);
  return {
    centre: both((axis) => fixed[axis] + (camera.centre[axis] - fixed[axis]) / allowed),
    scale: both((axis) => camera.scale[axis] * allowed),
  };
}

/** The part of a segment that lies in a box. A 2D canvas stalls on dashing a line a billion pixels long. */
export function clipSegment(from: Vec2, to: Vec2, box: Box): [Vec2, Vec2] | undefined {
  // Most segments lie wholly to one side.
  for (let axis = 0; axis < 2; axis++) {
    if (Math.max(from[axis], to[axis]) < box.low[axis] || Math.min(from[axis], to[axis]) > box.high[axis])
      return undefined;
  }
  let [enter, leave] = [0, 1];
  for (const axis of [0, 1]) {
    const run = to[axis] - from[axis];
    if (run === 0) continue;
    const [a, b] = [(box.low[axis] - from[axis]) / run, (box.high[axis] - from[axis]) / run];
    [enter, leave] = [Math.max(enter, Math.min(a, b)), Math.min(leave, Math.max(a, b))];
  }
  if (!(enter <= leave)) return undefined;
  const along = (share: number): Vec2 => both((axis) => from[axis] + share * (to[axis] - from[axis]));
  return [enter === 0 ? from : along(enter), leave === 1 ? to : along(leave)];
}
