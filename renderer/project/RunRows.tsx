import { Trash2 } from 'lucide-react';
import { memo, useMemo, useState } from 'react';
import type { KeyboardEvent, ReactNode } from 'react';
import type { RunSummary } from '../../electron/host/api.ts';
import { formatWhen } from '../../solver/post/format.ts';
import { changesFor } from '../runs/changes.ts';
import { useLayout } from '../state/layout.ts';
import { attempt } from '../state/messages.ts';
import { deleteRuns, labelRun } from '../state/runRecords.ts';
import { select } from '../state/selection.ts';
import { verdictLabel } from '../state/verdict.ts';
import { runInWords, runName, useWorkbench } from '../state/workbench.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { StatusIcon } from '../ui/StatusIcon.tsx';
import { NameField } from './NameField.tsx';

/** Beyond these the tree lists only the runs that have a name, and the one that is shown. */
const LATEST = 20;

/** The runs of one case, newest first. */
export function RunRows({ runs, shown }: { runs: RunSummary[]; shown: boolean }): ReactNode {
  const runId = useWorkbench((state) => state.runId);
  const partial = useWorkbench((state) => state.partial);
  const { listed, changes } = useMemo(() => {
    const lists = (k: number): boolean => k >= 0 && (k < LATEST || Boolean(runs[k].name) || runs[k].id === runId);
    return {
      listed: runs.filter((_, k) => lists(k)),
      changes: changesFor(runs.filter((_, k) => lists(k) || lists(k - 1))),
    };
  }, [runs, runId]);
  const showTable = (): void => {
    select(runs[0].caseId, shown ? runId : undefined);
    useLayout.setState({ canvas: 'runs' });
  };
  return (
    <ul>
      {listed.map((run) => (
        <RunRow key={run.id} run={run} changes={changes.get(run.id)!} selected={shown && run.id === runId} />
      ))}
      {listed.length < runs.length && (
        <li className="tree-row">
          <button className="row-main row-more soft" onClick={showTable}>
            {partial ? 'More' : `${runs.length - listed.length} more`} in the table
          </button>
        </li>
      )}
    </ul>
  );
}

interface RowProps {
  run: RunSummary;
  changes: string;
  selected: boolean;
}

const RunRow = memo(function RunRow({ run, changes, selected }: RowProps): ReactNode {
  const [renaming, setRenaming] = useState<'yes' | 'done'>();
  const remove = (): void => attempt(() => deleteRuns([run.id]));
  const rename = (name: string, byKey: boolean): void => {
    setRenaming(byKey ? 'done' : undefined);
    if (name !== (run.name ?? '')) attempt(() => labelRun(run.id, { name }));
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === 'Delete') remove();
    if (key === 'F2') setRenaming('yes');
  };
  return (
    <li className="tree-row run-row" data-selected={selected}>
      {renaming === 'yes' ? (
        <NameField label="Run name" name={run.name ?? ''} placeholder={`Run ${run.id}`} onDone={rename} />
      ) : (
        <button
          className="row-main"
          aria-current={selected}
          autoFocus={renaming === 'done'}
          title={[
            `${run.name ? `Run ${run.id}: ${run.name}. ` : ''}${verdictLabel(run)}.`,
            run.failure?.message,
            changes,
            run.note,
          ]
            .filter(Boolean)
            .join('\n')}
          onClick={() => select(run.caseId, run.id)}
          onDoubleClick={() => setRenaming('yes')}
          onKeyDown={onKeyDown}
        >
          <StatusIcon run={run} />
          <span className="truncate">{runName(run)}</span>
          <span className="run-note truncate">
            {changes || (run.failure?.cause ? verdictLabel(run) : formatWhen(run.started))}
          </span>
        </button>
      )}
      <IconButton icon={Trash2} label={`Delete ${runInWords(run)}`} className="row-action" onClick={remove} />
    </li>
  );
});
