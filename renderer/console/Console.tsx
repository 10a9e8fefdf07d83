import './console.css';
import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { useLayout } from '../state/layout.ts';
import type { ReportTab } from '../state/layout.ts';
import { currentText, useWorkbench } from '../state/workbench.ts';
import { TabbedPanel } from '../ui/TabbedPanel.tsx';
import { Log } from './Log.tsx';
import { Outputs } from './Outputs.tsx';
import { Problems, problemsOf } from './Problems.tsx';
import { ResidualPlot } from './ResidualPlot.tsx';
import { RunControls } from './RunControls.tsx';

/** The bottom bar. */
export function Console(): ReactNode {
  return (
    <div className="console">
      <RunControls />
      <Group className="console-panels">
        <Panel id="residuals" defaultSize="42%" minSize={220}>
          <ResidualPlot />
        </Panel>
        <Separator className="separator" aria-label="Resize the residual plot" />
        <Panel id="report" minSize={280}>
          <Report />
        </Panel>
      </Group>
    </div>
  );
}

function Report(): ReactNode {
  const tab = useLayout((state) => state.report);
  const problems = problemsOf(
    useWorkbench(currentText),
    useWorkbench((state) => state.record),
  );
  const badge = problems.length > 0 && (
    <span className="badge" data-severity={problems[0].severity}>
      {problems.length}
    </span>
  );
  const tabs: { value: ReportTab; label: string; badge?: ReactNode }[] = [
    { value: 'outputs', label: 'Outputs' },
    { value: 'problems', label: 'Problems', badge },
    { value: 'log', label: 'Log' },
  ];
  return (
    <TabbedPanel label="Report" tabs={tabs} value={tab} onChange={(report) => useLayout.setState({ report })}>
      {tab === 'outputs' && <Outputs />}
      {tab === 'problems' && <Problems problems={problems} />}
      {tab === 'log' && <Log />}
    </TabbedPanel>
  );
}
