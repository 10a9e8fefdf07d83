import { memo, useMemo } from 'react';
import type { ReactNode } from 'react';
import type { Drawing } from '../../solver/case/outline.ts';
import { ContactInspector } from '../contact/ContactInspector.tsx';
import { useSpecimen } from '../contact/inspection.ts';
import { FieldView } from '../results/FieldView.tsx';
import { readingOf } from '../state/readings.ts';
import { useRuns } from '../state/runs.ts';
import { outlineOf, useWorkbench } from '../state/workbench.ts';
import { NoSolution } from './NoSolution.tsx';
import { shapeOfDrawing } from './scene.ts';
import { Viewport } from './Viewport.tsx';
import { useView } from './viewState.ts';
import { ViewToolbar } from './ViewToolbar.tsx';

/** It shows a run and not the text, so an edit leaves it alone. */
export const ResultsView = memo(function ResultsView(): ReactNode {
  const record = useWorkbench((state) => state.record);
  const caseText = record?.caseText;
  const drawing = useMemo(() => (caseText === undefined ? undefined : outlineOf(caseText).drawing), [caseText]);
  const specimen = useSpecimen();
  if (specimen) return <ContactInspector specimen={specimen} />;
  if (record?.solution) return <FieldView record={record} reading={readingOf(record)!} drawing={drawing} />;
  if (record?.status === 'running' && drawing) return <LiveView runId={record.id} drawing={drawing} />;
  return <NoSolution />;
});

function LiveView({ runId, drawing }: { runId: number; drawing: Drawing }): ReactNode {
  const mirrored = useView((state) => state.mirrored);
  const trail = useRuns((state) => state.progress[runId]?.trail);
  const shape = useMemo(() => shapeOfDrawing(drawing, mirrored), [drawing, mirrored]);
  const scene = useMemo(() => ({ shape, trail }), [shape, trail]);
  const moving = trail?.some((surfaces) => surfaces.length > 0);
  return (
    <>
      <ViewToolbar shape={shape}>
        <span className="soft truncate">{moving ? 'The surface as it stands, over its first guess' : 'Solving…'}</span>
      </ViewToolbar>
      <Viewport scene={scene} label={moving ? 'Moving surface' : 'First guess'} />
    </>
  );
}
