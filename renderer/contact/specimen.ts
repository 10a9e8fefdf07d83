// A contact line of a solution, with all that the inspector says of it.
import type { Case } from '../../solver/case/model.ts';
import { distance, pointAt } from '../../solver/geometry/curve.ts';
import { apparentAngle, bowOf } from '../../solver/post/wettingProfiles.ts';
import type { Bow } from '../../solver/post/wettingProfiles.ts';
import { lineSettingOf, settingOf, valueAt } from '../../solver/post/wettingSetting.ts';
import type { LineSetting, Setting } from '../../solver/post/wettingSetting.ts';
import { judgeLine } from '../../solver/post/wettingVerdict.ts';
import type { LineVerdict } from '../../solver/post/wettingVerdict.ts';
import { rimsOf, wettingLinesOf } from '../../solver/post/wettingWedges.ts';
import type { RimEdge, WettingLine } from '../../solver/post/wettingWedges.ts';
import { isSurface } from '../../solver/solution.ts';
import type { Solution, Vec2 } from '../../solver/solution.ts';

export interface Specimen {
  solution: Solution;
  rims: RimEdge[][];
  line: WettingLine;
  /** Both are absent if the run's case text can no longer be read. */
  setting?: Setting;
  local?: LineSetting;
  /** Where the wall has one that is neither zero nor infinite. */
  slip?: number;
  verdict: LineVerdict;
  apparent: { angle: number; bow: Bow };
  /** The dry wall on which a line slides, which is no part of the mesh. */
  dry?: Bow & { length: number };
  /** The limits of the zoom, in decades below the gap. */
  depths: [shallowest: number, deepest: number];
}

/** Every line can be magnified at least so many decades, and this many past its smallest element. */
const DECADES = { least: 9, beyond: 1.5 };

const surveys = new WeakMap<Solution, { rims: RimEdge[][]; lines: WettingLine[] }>();

function surveyOf(solution: Solution): { rims: RimEdge[][]; lines: WettingLine[] } {
  if (!surveys.has(solution)) {
    const rims = rimsOf(solution);
    // A state that has diverged may have no shape at all.
    const lines = wettingLinesOf(solution, rims).filter(({ gap, smallest }) =>
      Number.isFinite(Math.log(gap / smallest)),
    );
    surveys.set(solution, { rims, lines });
  }
  return surveys.get(solution)!;
}

export const linesOf = (solution: Solution): WettingLine[] => surveyOf(solution).lines;

/** Where those lines are, from the boundaries' ends alone. The survey visits every cell, which a view cannot wait for. */
export function placesOfLines(solution: Solution): Pick<WettingLine, 'name' | 'at'>[] {
  const { points, boundaries, contactLines = [], namedPoints } = solution;
  const listed = new Map(contactLines.map(({ name, node }) => [name, node]));
  return [...listed, ...Object.entries(namedPoints).filter(([name]) => !listed.has(name))].flatMap(([name, node]) => {
    const at = pointAt(points, node);
    const kinds = boundaries
      .filter(({ nodes }) =>
        [nodes[0], nodes[nodes.length - 1]].some((end) => distance(at, pointAt(points, end)) === 0),
      )
      .map(({ kind }) => kind);
    return kinds.includes('wall') && kinds.some(isSurface) ? [{ name, at }] : [];
  });
}

function dryWallOf(solution: Solution, line: WettingLine, setting?: Setting): Specimen['dry'] {
  if (line.pinned || line.wedges.length > 1) return undefined;
  const edge = setting?.theCase.contactLines.get(line.name)?.edge?.map((x) => valueAt(setting, solution, x, line.at));
  const { curvature } = bowOf(solution, line, line.wedges[0].wall, line.gap / 10);
  const heading: Vec2 = [-line.alongWall[0], -line.alongWall[1]];
  const length = Math.min(
    2 * line.gap,
    1 / Math.abs(curvature),
    edge ? distance(line.at, [edge[0], edge[1]]) : Infinity,
  );
  return { heading, curvature: -curvature, length };
}

export function specimenOf(solution: Solution, name: string, theCase?: Case): Specimen | undefined {
  const { rims, lines } = surveyOf(solution);
  const line = lines.find((each) => each.name === name);
  if (!line) return undefined;
  const setting = theCase && settingOf(theCase, solution);
  const local = setting && lineSettingOf(setting, solution, line);
  const farthest = rims
    .flat()
    .reduce((most, { nodes }) => Math.max(most, distance(line.at, pointAt(solution.points, nodes[0]))), line.gap);
  return {
    ...{ solution, rims, line, setting, local },
    slip: local && local.slip > 0 && local.slip < Infinity ? local.slip : undefined,
    verdict: judgeLine(line, local, solution.converged),
    apparent: apparentAngle(solution, line),
    dry: dryWallOf(solution, line, setting),
    depths: [
      Math.log10(line.gap / farthest),
      Math.max(DECADES.least, Math.log10(line.gap / line.smallest) + DECADES.beyond),
    ],
  };
}

/** A depth is the number of decades by which a distance is less than the gap. */
export const distanceAt = ({ line }: Specimen, depth: number): number => line.gap * 10 ** -depth;
export const depthAt = ({ line }: Specimen, distance: number): number => Math.log10(line.gap / distance);

/** The lengths that are marked on the picture, the slider and the plots. */
export function landmarksOf({ line, slip }: Specimen): { kind: 'slip' | 'smallest'; label: string; at: number }[] {
  return [
    { kind: 'smallest', label: 'Smallest element', at: line.smallest },
    ...(slip ? [{ kind: 'slip', label: 'Slip length', at: slip } as const] : []),
  ];
}
