import { host } from '../host/connection.ts';
import { saveQuietly } from './autosave.ts';
import { useLayout } from './layout.ts';
import { attempt } from './messages.ts';
import { useWorkbench } from './workbench.ts';

/** Shows a case with the run named, or else with its latest run. */
export function select(caseId: number | undefined, runId?: number): void {
  saveQuietly();
  const before = useWorkbench.getState();
  const runs = before.runs.filter((run) => run.caseId === caseId).sort((a, b) => a.id - b.id);
  const run = runs.find(({ id }) => id === runId) ?? runs.at(-1);
  useWorkbench.setState({ caseId, runId: run?.id, record: before.record?.id === run?.id ? before.record : undefined });

  const { canvas } = useLayout.getState();
  const showsRun = canvas === 'results' || canvas === 'plots';
  useLayout.setState({ gallery: false, figure: undefined, reveal: undefined });
  if (!run && showsRun) useLayout.setState({ canvas: 'geometry' });
  if (
    run &&
    runId !== undefined &&
    !showsRun &&
    canvas !== 'runs' &&
    !(canvas === 'study' && (run.sequence || run.status === 'running'))
  )
    useLayout.setState({ canvas: 'results' });

  if (before.connectionLost) return;
  // The picture first, since storing the selection waits for the disk.
  if (run && !useWorkbench.getState().record) attempt(() => fetchRecord(run.id));
  attempt(() => host().api.select({ caseId, runId: run?.id }));
}

export async function fetchRecord(runId: number): Promise<void> {
  const { opening } = useWorkbench.getState();
  const record = await host().api.getRun(runId);
  const now = useWorkbench.getState();
  if (now.runId === runId && now.opening === opening) useWorkbench.setState({ record });
}
