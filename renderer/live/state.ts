// Live mode: the flow follows the case as it is edited. It stands in the place of the selected run, and is not stored.
import { create } from 'zustand';
import type { RunRecord } from '../../electron/host/api.ts';
import { host } from '../host/connection.ts';
import { hasJustSlid } from '../inspector/sliding.ts';
import { useLayout } from '../state/layout.ts';
import { attempt, messageOf, notify } from '../state/messages.ts';
import { useRuns } from '../state/runs.ts';
import { select } from '../state/selection.ts';
import { currentCase, currentRun, hasErrors, outlineOf, useWorkbench } from '../state/workbench.ts';
import { aimAt, outgrown } from '../timeline/steady.ts';
import { once } from '../ui/once.ts';

interface Live {
  on: boolean;
  /** What is shown is not yet the case as it stands. */
  busy: boolean;
  /** Why the last request had no answer at all. */
  error?: string;
  /** The run that was selected before. */
  left?: number;
}

export const useLive = create<Live>(() => ({ on: false, busy: false }));

/** No stored run has it. */
const LIVE_ID = 0;
let [requests, session] = [0, 0];

async function follow(seed?: number): Promise<void> {
  const chosen = currentCase(useWorkbench.getState());
  if (!chosen) return;
  const [request, own, { id: caseId, text }] = [++requests, session, chosen];
  const options = { refine: useRuns.getState().refine };
  const ask = once(() => host().api.followLive(text, options, seed === undefined ? undefined : { run: seed }));
  // A slider seldom makes a mistake, so the host need not wait while the window looks for one.
  if (hasJustSlid(text)) ask().catch(() => undefined);
  if (hasErrors(outlineOf(text))) return useLive.setState({ busy: false, error: 'The case has mistakes.' });
  useLive.setState({ busy: true, error: undefined });
  try {
    const answer = await ask();
    if (!answer || own !== session) return;
    const { solution, failure, followed } = answer;
    const record: RunRecord = {
      ...{ id: LIVE_ID, caseId, name: 'Live', caseText: text, options, history: [], solution, failure },
      ...{ outputs: solution.outputs, parameters: solution.provenance.parameters, hasSolution: true },
      status: failure ? 'failed' : 'converged',
      started: new Date().toISOString(),
    };
    if (!followed || useWorkbench.getState().record?.id !== LIVE_ID || outgrown(solution)) aimAt([solution], text);
    useWorkbench.setState({ record });
  } catch (error) {
    if (own === session && request === requests) useLive.setState({ error: messageOf(error) });
  }
  if (own === session && request === requests) useLive.setState({ busy: false });
}

function leave(): void {
  session += 1;
  useLive.setState({ on: false, busy: false, error: undefined });
  aimAt([]);
  if (!useWorkbench.getState().connectionLost) attempt(() => host().api.endLive());
}

export function toggleLive(): void {
  const state = useWorkbench.getState();
  const { on, left } = useLive.getState();
  if (on) {
    leave();
    useWorkbench.setState({ record: undefined });
    return select(state.caseId, left);
  }
  const run = currentRun(state);
  useWorkbench.setState({ runId: undefined, record: undefined });
  useLive.setState({ on: true, left: run?.id });
  if (!['mesh', 'plots'].includes(useLayout.getState().canvas)) useLayout.setState({ canvas: 'results' });
  void follow(run?.status === 'converged' && !run.sequence ? run.id : undefined);
}

/** Stores the last flow that was solved live. */
export async function keepLive(): Promise<void> {
  const run = await host().api.keepLive(useWorkbench.getState().caseId!);
  useWorkbench.setState(({ runs }) => ({ runs: [...runs, run] }));
  useLive.setState({ left: run.id });
  notify(`Kept as run ${run.id}`);
}

useWorkbench.subscribe((now, before) => {
  if (!useLive.getState().on) return;
  if (now.runId !== undefined || now.caseId !== before.caseId || now.opening !== before.opening) leave();
  else if (currentCase(now)?.text !== currentCase(before)?.text) void follow();
});
useRuns.subscribe((now, before) => now.refine !== before.refine && useLive.getState().on && void follow());
