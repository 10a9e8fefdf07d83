import './canvas.css';
import { ChevronDown, Download } from 'lucide-react';
import { memo, useState } from 'react';
import type { ReactNode } from 'react';
import { CommandItem } from '../app/CommandControls.tsx';
import { useMeshView } from '../mesh/state.ts';
import { PlotsView } from '../plots/PlotsView.tsx';
import { RunsView } from '../runs/RunsView.tsx';
import { useLayout } from '../state/layout.ts';
import type { CanvasTab } from '../state/layout.ts';
import { useRuns } from '../state/runs.ts';
import { currentText, isStale, outlineOf, useWorkbench } from '../state/workbench.ts';
import { StudyView } from '../timeline/StudyView.tsx';
import { Timeline } from '../timeline/Timeline.tsx';
import { Boundary } from '../ui/Boundary.tsx';
import { Menu, MenuItem, MenuSeparator } from '../ui/Menu.tsx';
import { TabbedPanel } from '../ui/TabbedPanel.tsx';
import { GeometryView } from './GeometryView.tsx';
import { MeshView } from './MeshView.tsx';
import { exportPicture } from './picture.ts';
import { ResultsView } from './ResultsView.tsx';
import { useMeshPreview } from './useMeshPreview.ts';
import { useView } from './viewState.ts';

const TABS: { value: CanvasTab; label: string }[] = [
  { value: 'geometry', label: 'Geometry' },
  { value: 'mesh', label: 'Mesh' },
  { value: 'results', label: 'Results' },
  { value: 'plots', label: 'Plots' },
  { value: 'study', label: 'Study' },
  { value: 'runs', label: 'Runs' },
];

export function CanvasPanel(): ReactNode {
  const text = useWorkbench(currentText);
  const tab = useLayout((state) => state.canvas);
  const refine = useRuns((state) => state.refine);
  const shownRun = useWorkbench((state) => state.record?.id);

  // The last drawing stays up while a half-typed text has none.
  const { drawing } = outlineOf(text);
  const [lastDrawing, setLastDrawing] = useState(drawing);
  if (drawing && drawing !== lastDrawing) setLastDrawing(drawing);

  // A run's mesh is on offer only while the case would make the same one.
  const fitting = useWorkbench((state) =>
    !isStale(state) && (state.record?.options.refine ?? 1) === refine ? state.record : undefined,
  );
  const comparing = useMeshView((state) => state.comparing);
  const showsSolved = useView((state) => state.meshSource === 'run') && !comparing && fitting?.solution !== undefined;
  const preview = useMeshPreview(text, refine, comparing, tab === 'mesh' && !showsSolved);

  return (
    <div className="canvas-panel">
      <TabbedPanel
        label="Canvas"
        tabs={TABS}
        value={tab}
        onChange={(canvas) => useLayout.setState({ canvas })}
        actions={<ExportMenu pictured={tab !== 'plots' && tab !== 'runs'} />}
      >
        <Boundary subject={`${tab} ${shownRun}`}>
          {tab === 'geometry' && <GeometryView drawing={lastDrawing} outdated={!drawing} />}
          {tab === 'mesh' && <MeshView text={text} run={fitting} showsSolved={showsSolved} {...preview} />}
          {tab === 'results' && <ResultsView />}
          {tab === 'plots' && <PlotsView />}
          {tab === 'study' && <StudyView />}
          {tab === 'runs' && <RunsView />}
          {(tab === 'mesh' ? showsSolved : tab !== 'geometry' && tab !== 'runs') && <Timeline />}
        </Boundary>
      </TabbedPanel>
    </div>
  );
}

const ExportMenu = memo(function ExportMenu({ pictured }: { pictured: boolean }): ReactNode {
  const exportButton = (
    <button className="button quiet">
      <Download className="soft" /> Export <ChevronDown className="soft" />
    </button>
  );
  return (
    <Menu trigger={exportButton} align="end">
      <CommandItem name="makeFigure" />
      <CommandItem name="addToFigure" />
      <MenuSeparator />
      <CommandItem name="exportReport" />
      <MenuSeparator />
      <CommandItem name="exportVtu" />
      <CommandItem name="exportCsv" />
      <CommandItem name="exportData" />
      <CommandItem name="exportAnimation" />
      <MenuSeparator />
      <CommandItem name="exportPng" disabled={!pictured} />
      <MenuItem label="Flow alone, on a clear ground (PNG)" disabled={!pictured} action={() => exportPicture('bare')} />
      <MenuSeparator />
      <CommandItem name="exportCase" />
    </Menu>
  );
});
