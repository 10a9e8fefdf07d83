import { Diff, Play, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { resumable } from '../../solver/post/course.ts';
import { count, formatSeconds } from '../../solver/post/format.ts';
import { runCommand } from '../app/commands.ts';
import { shortcutOf } from '../app/shortcuts.ts';
import { useLive } from '../live/state.ts';
import { useRuns } from '../state/runs.ts';
import { verdictLabel } from '../state/verdict.ts';
import { activeRun, currentRun, currentText, outlineOf, useWorkbench } from '../state/workbench.ts';
import { Select } from '../ui/Select.tsx';
import { StatusIcon } from '../ui/StatusIcon.tsx';

const REFINEMENTS = [
  { value: 0.5, label: 'Coarse, ×0.5' },
  { value: 1, label: 'As written' },
  { value: 1.5, label: 'Fine, ×1.5' },
  { value: 2, label: 'Finer, ×2' },
  { value: 3, label: 'Finest, ×3' },
];

export function RunControls(): ReactNode {
  const { studies } = outlineOf(useWorkbench(currentText));
  const running = useWorkbench((state) => activeRun(state) !== undefined);
  const selected = useWorkbench(currentRun);
  const paused = !running && selected !== undefined && resumable(selected);
  const lost = useWorkbench((state) => state.connectionLost);
  const refine = useRuns((state) => state.refine);
  const study = useRuns((state) => state.study);
  return (
    <section className="run-controls" aria-label="Run controls">
      <div className="run-buttons">
        <button
          className="button primary"
          title={shortcutOf('run')}
          disabled={running || lost}
          onClick={() => runCommand('run')}
        >
          <Play /> Run
        </button>
        <button
          className="button"
          aria-label="Error bars"
          title={`Run with error bars: on four meshes, up to twice as fine (${shortcutOf('runErrorBars')})`}
          disabled={running || lost}
          onClick={() => runCommand('runErrorBars')}
        >
          <Diff className="outline" />
        </button>
        <button
          className="button"
          title={paused ? 'Go on from the last state' : shortcutOf('stop')}
          disabled={!(running || paused) || lost}
          onClick={() => runCommand(paused ? 'resume' : 'stop')}
        >
          {paused ? (
            'Resume'
          ) : (
            <>
              <Square /> Stop
            </>
          )}
        </button>
      </div>
      <label>
        Mesh
        <Select
          label="Mesh refinement"
          value={refine}
          options={REFINEMENTS}
          onChange={(refine) => useRuns.setState({ refine })}
        />
      </label>
      {studies.length > 1 && (
        <label>
          Study
          <Select
            label="Study"
            value={studies.find((name) => name === study) ?? studies[0]}
            options={studies.map((name) => ({ value: name, label: name }))}
            onChange={(study) => useRuns.setState({ study })}
          />
        </label>
      )}
      <RunStatus />
    </section>
  );
}

function RunStatus(): ReactNode {
  const run = useWorkbench((state) => activeRun(state) ?? currentRun(state));
  const progress = useRuns((state) => run && state.progress[run.id]);
  const live = useLive((state) => state.on);
  const unknowns = run?.statistics?.unknowns ?? progress?.unknowns;
  return (
    <div className="run-status" role="status" aria-label="Run status">
      {run ? (
        <>
          <b>
            <StatusIcon run={run} /> {verdictLabel(run)}
          </b>
          {run.sequence && run.status !== 'converged' && (
            <p>
              {count(run.sequence.states, 'state')}, {Math.floor(100 * run.sequence.done)} %
              {run.status === 'running' && (
                <progress className="study-progress" aria-label="Progress of the study" value={run.sequence.done} />
              )}
            </p>
          )}
          {run.status === 'running' && !run.sequence && (
            <p className="truncate" title={progress?.stage}>
              {progress?.stage ?? 'Meshing'}
            </p>
          )}
          {run.statistics && (
            <p>
              {count(run.statistics.iterations, 'iteration')} in {formatSeconds(run.statistics.seconds.total)}
            </p>
          )}
          {unknowns !== undefined && <p>{count(unknowns, 'unknown')}</p>}
        </>
      ) : (
        <p>{live ? 'Live. Nothing is stored until you keep it.' : `Not run yet. ${shortcutOf('run')} runs it.`}</p>
      )}
    </div>
  );
}
