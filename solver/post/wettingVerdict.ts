// Whether the mesh resolves a contact line, and how much finer it must be if not. A run's warning and the window both ask here.
import type { Remark } from '../solution.ts';
import { formatInteger } from './format.ts';
import type { LineSetting } from './wettingSetting.ts';
import type { WettingLine } from './wettingWedges.ts';

/** In degrees. docs/contact-lines.md has the measurements behind the second. */
const ANGLE_TOLERANCE = { acute: 0.1, obtuse: 1 };
/** Past this angle the error hardly falls with the size of the elements. */
const WIDE = 150;

export interface LineVerdict {
  /** A pinned line has no angle to be held to, and a state that has not converged proves nothing. */
  standing: 'resolved' | 'unresolved' | 'pinned' | 'unconverged';
  /** A clause about the line, without a capital or a full stop. */
  reason: string;
  /** What refining can be expected to do, where that is little. */
  caveat?: string;
}

const errorOf = ({ achieved, applied }: WettingLine): number => Math.abs(achieved - applied!);
const toleranceOf = ({ applied }: WettingLine): number => ANGLE_TOLERANCE[applied! <= 90 ? 'acute' : 'obtuse'];
const widestOf = ({ applied, wedges }: WettingLine): number =>
  wedges.length > 1 ? Math.max(applied!, 180 - applied!) : applied!;
/** The angle's error falls as the smallest element to this power. */
const orderOf = (line: WettingLine): number => Math.min(1, 180 / widestOf(line) - 1);
/** The length that the mesh must resolve: none unless the line moves over a wall with friction. */
const slipOf = (setting?: LineSetting): number => (setting?.speed && setting.slip > 0 ? setting.slip : Infinity);
const rough = (value: number): string => formatInteger(Number(value.toPrecision(2)));

export function judgeLine(line: WettingLine, setting: LineSetting | undefined, converged: boolean): LineVerdict {
  if (!converged) return { standing: 'unconverged', reason: 'the run found no answer, so its angles prove nothing' };
  if (line.pinned) {
    return {
      standing: 'pinned',
      reason: 'its angle is a result, with no applied one to check it against',
      caveat: 'Under a flow the stress at a pinned lip is singular, and no mesh resolves it.',
    };
  }
  const [error, tolerance, slips] = [errorOf(line), toleranceOf(line), line.smallest / slipOf(setting)];
  const faults = [
    error > tolerance && `its surface meets the wall at ${line.achieved.toFixed(2)}°, not ${line.applied!.toFixed(2)}°`,
    slips > 1 && `its smallest element is ${rough(slips)} slip lengths long`,
  ].filter(Boolean);
  if (faults.length > 0) {
    const slow = `At so wide an angle the error falls only as the element's size to the power ${orderOf(line).toFixed(2)}, and no mesh may close the gap.`;
    const caveat = error > tolerance && widestOf(line) > WIDE ? slow : undefined;
    return { standing: 'unresolved', reason: faults.join(', and '), caveat };
  }
  const within = `its angle is within ${tolerance}° of the applied one`;
  return {
    standing: 'resolved',
    reason: slips > 0 ? `${within}, and the slip length is ${rough(1 / slips)} times its smallest element` : within,
  };
}

const SENSITIVITY = 'Vary "smallest" under mesh.grading to see how much the outputs care.';

export function warningsOf({ name, at }: WettingLine, { standing, reason, caveat }: LineVerdict): Remark[] {
  if (standing !== 'unresolved') return [];
  const suggestion = caveat ? `${caveat} ${SENSITIVITY}` : `Give "${name}" a smaller "smallest" under mesh.grading.`;
  return [{ message: `The contact line "${name}" is not resolved: ${reason}.`, suggestion, location: at }];
}

/** A step divides the smallest element by at least the first, so that it tells, and by at most the second. */
const STEP = { least: 3, most: 1e4 };
/** The estimate holds only once the error is small, so a step goes past it by this factor. */
const MARGIN = 2;

/**
 * The size to give the smallest element next, or else why no size will do. `floor` is the least that a mesh can have,
 * and `before` the same line on the last mesh.
 */
export function nextSmallest(
  line: WettingLine,
  setting: LineSetting | undefined,
  floor: number,
  before?: WettingLine,
): number | string {
  const { smallest, pinned } = line;
  if (smallest < STEP.least * floor) {
    const left = pinned ? '' : ` That leaves ${errorOf(line).toFixed(2)}° in the angle.`;
    return `The elements are as small as double precision allows.${left}`;
  }
  if (before && smallest > before.smallest / 1.5)
    return 'The mesh did not get finer at the line. Rings need room: give the curves that end there more elements.';
  if (pinned) return Math.max(floor, smallest / 10);

  const [error, tolerance, slip] = [errorOf(line), toleranceOf(line), slipOf(setting)];
  if (before && before.smallest < slip && error > Math.max(tolerance, 0.95 * errorOf(before))) {
    const cause =
      line.achieved > 179
        ? 'The surface lies down on the wall, as it does when a line is too fast to wet it.'
        : 'More elements round the line ("around" under mesh.grading) may help.';
    return `Elements ${rough(before.smallest / smallest)} times smaller did not bring the angle closer. ${cause}`;
  }
  const wanted = Math.min(slip, smallest * (tolerance / error) ** (1 / orderOf(line))) / MARGIN;
  return Math.max(floor, Math.min(slip, smallest) / STEP.most, Math.min(wanted, smallest / STEP.least));
}
