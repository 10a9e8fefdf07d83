// A project opens with its latest runs. The others follow while the window has nothing else to do.
import type { RunSummary } from '../../electron/host/api.ts';
import { host } from '../host/connection.ts';
import { useWorkbench } from './workbench.ts';

/** So many take about a frame's time to read. */
const PAGE = 64;
/** In milliseconds, for a window that is never idle. */
const PATIENCE = 500;

export async function listOlderRuns(): Promise<void> {
  const { opening, runs: first } = useWorkbench.getState();
  const older: RunSummary[] = [];
  for (let page: RunSummary[] | undefined; !page || page.length === PAGE; older.push(...page)) {
    await new Promise((resolve) => requestIdleCallback(resolve, { timeout: PATIENCE }));
    page = await host().api.listRuns(PAGE, older.at(-1)?.id);
    if (useWorkbench.getState().opening !== opening || !useWorkbench.getState().partial) return;
  }
  useWorkbench.setState(({ runs, cases }) => {
    // What the window has held meanwhile, it may have changed or deleted.
    const held = new Set([...first, ...runs].map(({ id }) => id));
    const newest = Math.max(...first.map(({ id }) => id));
    const added = older.filter(
      ({ id, caseId }) => id < newest && !held.has(id) && cases.some((item) => item.id === caseId),
    );
    return { runs: [...added, ...runs].sort((a, b) => a.id - b.id), partial: false };
  });
}
