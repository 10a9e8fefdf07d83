// What holds still while a study plays: the camera's subject, and the range of the colours.
import { useMemo } from 'react';
import { CaseError } from '../../solver/case/diagnostics.ts';
import { boundsOf } from '../../solver/geometry/box.ts';
import type { Box } from '../../solver/geometry/box.ts';
import type { Look } from '../../solver/post/look.ts';
import { commonRange } from '../../solver/post/shading.ts';
import type { Solution } from '../../solver/solution.ts';
import { subjectOfGrid } from '../canvas/scene.ts';
import { useView } from '../canvas/viewState.ts';
import { readingOf } from '../state/readings.ts';
import { outlineOf, useWorkbench } from '../state/workbench.ts';
import { useTimeline } from './state.ts';

const round = (boxes: Box[]): Box => boundsOf(boxes.map(({ low, high }) => Float64Array.of(...low, ...high)));

/** Aims the camera at all of these flows at once; with none, at whatever is shown. */
export function aimAt(solutions: Solution[], text?: string): void {
  const drawing = text === undefined ? undefined : outlineOf(text).drawing;
  const shapes = solutions.map((solution) => subjectOfGrid(solution, drawing, useView.getState().mirrored));
  if (shapes.length === 0) return useView.setState({ subject: undefined });
  const [{ drawn, focus, section }, beads] = [shapes[0], shapes.flatMap(({ bead }) => bead ?? [])];
  const [bounds, bead] = [round(shapes.map((shape) => shape.bounds)), beads.length > 0 ? round(beads) : undefined];
  useView.setState({ subject: { bounds, drawn, focus, section, bead } });
}

/** Whether a flow reaches well beyond what the camera is aimed at. */
export function outgrown(solution: Solution): boolean {
  const held = useView.getState().subject?.bounds;
  if (!held) return false;
  const { low, high } = round([held, boundsOf([solution.points])]);
  return [0, 1].some((axis) => high[axis] - low[axis] > 1.2 * (held.high[axis] - held.low[axis]));
}

const aim = (): void => aimAt(useTimeline.getState().samples, useWorkbench.getState().record?.caseText);
useTimeline.subscribe((now, before) => now.samples !== before.samples && aim());
useView.subscribe((now, before) => now.mirrored !== before.mirrored && aim());

/** The look, with a range that spans the study. The flows of a window are too unlike to share one. */
export function useSteadyLook(look: Look): Look {
  const samples = useTimeline((state) => state.samples);
  const caseText = useWorkbench((state) => state.record?.caseText);
  const { field, range, logarithmic } = look;
  const common = useMemo(() => {
    if (Array.isArray(range) || samples.length < 2 || samples[0].sequence!.kind === 'window') return undefined;
    try {
      const readings = samples.map((solution) => readingOf({ caseText: caseText!, solution })!);
      return commonRange(readings, { field, range, logarithmic });
    } catch (error) {
      if (error instanceof CaseError) return undefined;
      throw error;
    }
  }, [samples, caseText, field, range, logarithmic]);
  return useMemo(() => (common ? { ...look, range: common } : look), [look, common]);
}
