import './inspector.css';
import { lazy, Suspense, useEffect } from 'react';
import type { ReactNode } from 'react';
import type { Path } from '../../solver/case/edit.ts';
import { entryDepth } from '../../solver/case/source.ts';
import { MeshControls } from '../mesh/MeshControls.tsx';
import { useLayout } from '../state/layout.ts';
import type { InspectorTab } from '../state/layout.ts';
import { currentCase, useWorkbench } from '../state/workbench.ts';
import { Empty } from '../ui/Empty.tsx';
import { TabbedPanel } from '../ui/TabbedPanel.tsx';
import { ParameterForm } from './ParameterForm.tsx';
import { RunDetails } from './RunDetails.tsx';
import { Setup } from './Setup.tsx';

const CaseEditor = lazy(async () => ({ default: (await import('../editor/CaseEditor.tsx')).CaseEditor }));

const TABS: { value: InspectorTab; label: string }[] = [
  { value: 'parameters', label: 'Parameters' },
  { value: 'setup', label: 'Setup' },
  { value: 'mesh', label: 'Meshing' },
  { value: 'text', label: 'Case text' },
  { value: 'run', label: 'Run' },
];

/** Puts the focus in the field nearest to a path, and unfolds what hides it. */
function goTo(path: Path): void {
  useLayout.setState({ sought: undefined });
  const body = document.querySelector<HTMLElement>('.inspector .panel-body')!;
  const fields = [...body.querySelectorAll<HTMLElement>('[data-path]')];
  const field = path
    .map((_, k) => `${path.slice(0, k + 1).join('.')}.`)
    .slice(path.length > 1 ? entryDepth(path) - 1 : 0)
    .map((head) => fields.find(({ dataset }) => `${dataset.path}.`.startsWith(head)))
    .findLast(Boolean);
  for (let fold = field?.closest('details'); fold; fold = fold.parentElement!.closest('details')) fold.open = true;
  if (!field) body.scrollTop = 0;
  (field ?? body).focus();
}

export function Inspector(): ReactNode {
  const shown = useWorkbench(currentCase);
  const tab = useLayout((state) => state.inspector);
  const sought = useLayout((state) => state.sought);
  useEffect(() => sought && goTo(sought), [sought]);
  if (!shown) return null;
  return (
    <TabbedPanel
      label="Inspector"
      className="inspector"
      tabs={TABS}
      value={tab}
      onChange={(inspector) => useLayout.setState({ inspector })}
    >
      {tab === 'parameters' && <ParameterForm text={shown.text} />}
      {tab === 'setup' && <Setup text={shown.text} />}
      {tab === 'mesh' && <MeshControls text={shown.text} />}
      {tab === 'text' && (
        <Suspense fallback={<Empty>Loading the editor…</Empty>}>
          <CaseEditor caseId={shown.id} />
        </Suspense>
      )}
      {tab === 'run' && <RunDetails text={shown.text} />}
    </TabbedPanel>
  );
}
