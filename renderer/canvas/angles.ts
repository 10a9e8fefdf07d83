// Contact angles as they appear on the screen.
import type { ContactLine, Solution, Vec2 } from '../../solver/solution.ts';
import type { Camera } from './camera.ts';

export interface AngleMark extends ContactLine {
  at: Vec2;
}

export function anglesOf({ contactLines = [], points }: Solution): AngleMark[] {
  return contactLines.map((line) => ({ ...line, at: [points[2 * line.node], points[2 * line.node + 1]] }));
}

/** What is said beside the achieved angle. */
export function angleNote({ pinned, applied }: ContactLine, decimals: number): string {
  const law = applied === undefined ? [] : [`applied ${applied.toFixed(decimals)}°`];
  return [...(pinned ? ['pinned'] : []), ...law].join(', ');
}

/** The arc from the wall through the liquid to the surface, in a canvas's radians. A stretched view distorts it. */
export function wedgeOf(
  { alongWall, alongSurface, achieved }: ContactLine,
  { scale }: Camera,
): { start: number; sweep: number } {
  const [start, end] = [alongWall, alongSurface].map(([x, y]) => Math.atan2(-y * scale[1], x * scale[0]));
  const cross = alongWall[0] * alongSurface[1] - alongWall[1] * alongSurface[0];
  // Past 180° the liquid lies the long way round. The screen's y runs down, which turns the sense over.
  const sense = cross > 0 === achieved <= 180 ? -1 : 1;
  const turn = 2 * Math.PI;
  return { start, sweep: sense * ((sense * (end - start) + turn) % turn) };
}
