import { Grid3x3, LoaderCircle } from 'lucide-react';
import { useMemo } from 'react';
import type { ReactNode } from 'react';
import type { RunRecord } from '../../electron/host/api.ts';
import { hasErrors, outlineOf } from '../state/workbench.ts';
import { Empty } from '../ui/Empty.tsx';
import { count } from '../ui/format.ts';
import { Select } from '../ui/Select.tsx';
import { anglesOf } from './angles.ts';
import { AnglesButton } from './AnglesButton.tsx';
import { FailureBanner, MistakesBanner, RunFailureBanner, ShowProblems } from './Banners.tsx';
import { shapeOfGrid } from './scene.ts';
import type { useMeshPreview } from './useMeshPreview.ts';
import { Viewport } from './Viewport.tsx';
import { useView } from './viewState.ts';
import type { ViewState } from './viewState.ts';
import { ViewToolbar } from './ViewToolbar.tsx';

interface Props extends ReturnType<typeof useMeshPreview> {
  text: string;
  /** The selected run, if the case is still as it was for that run. */
  run?: RunRecord;
  showsSolved: boolean;
}

export function MeshView({ text, run, showsSolved, made, busy }: Props): ReactNode {
  const mirrored = useView((state) => state.mirrored);
  const showsAngles = useView((state) => state.angles);
  const solution = showsSolved ? run?.solution : undefined;
  const grid = solution ?? made?.preview.grid;
  const source = showsSolved ? text : (made?.text ?? text);
  const failure = showsSolved
    ? run?.failure
    : (made?.preview.failure ?? made?.preview.diagnostics.find(({ severity }) => severity === 'error'));
  const marker = showsSolved ? run?.failure?.location : made?.preview.failure?.location;
  const shape = useMemo(() => grid && shapeOfGrid(grid, outlineOf(source).drawing, mirrored), [grid, source, mirrored]);
  const scene = useMemo(
    () =>
      shape && { shape, showsEdges: true, marker, angles: showsAngles ? solution && anglesOf(solution) : undefined },
    [shape, marker, showsAngles, solution],
  );
  const mistaken = hasErrors(outlineOf(text));

  if (!grid || !scene) {
    if (busy) return <Empty>Meshing…</Empty>;
    return (
      <Empty icon={Grid3x3} title="There is no mesh" action={mistaken && <ShowProblems className="button" />}>
        {mistaken ? 'The case text has mistakes.' : `${failure?.message ?? ''} ${failure?.suggestion ?? ''}`}
      </Empty>
    );
  }

  const sources: { value: ViewState['meshSource']; label: string }[] = [
    { value: 'run', label: `As in run ${run?.id}` },
    { value: 'case', label: 'Before solving' },
  ];
  const elements = count(grid.offsets.length - 1, 'element');
  return (
    <>
      {mistaken && <MistakesBanner>The case has mistakes. This is the last mesh that could be made.</MistakesBanner>}
      {failure &&
        !busy &&
        (showsSolved ? (
          <RunFailureBanner failure={failure} />
        ) : (
          <FailureBanner lead="The mesh is not usable." remark={failure} />
        ))}
      <ViewToolbar shape={scene.shape}>
        {run?.solution && (
          <Select
            label="Mesh shown"
            value={showsSolved ? 'run' : 'case'}
            options={sources}
            onChange={(meshSource) => useView.setState({ meshSource })}
          />
        )}
        <AnglesButton solution={solution} />
        <span className="toolbar-note truncate">
          {elements}, {count(grid.points.length / 2, 'node')}
        </span>
        {busy && <LoaderCircle className="status-running" role="img" aria-label="Meshing" />}
      </ViewToolbar>
      <Viewport scene={scene} label={`Mesh of ${elements}`} />
    </>
  );
}
