import { PencilRuler } from 'lucide-react';
import { useMemo } from 'react';
import type { ReactNode } from 'react';
import type { Drawing } from '../../solver/case/outline.ts';
import { Empty } from '../ui/Empty.tsx';
import { MistakesBanner, ShowProblems } from './Banners.tsx';
import { shapeOfDrawing } from './scene.ts';
import { Viewport } from './Viewport.tsx';
import { useView } from './viewState.ts';
import { ViewToolbar } from './ViewToolbar.tsx';

export function GeometryView({ drawing, outdated }: { drawing?: Drawing; outdated: boolean }): ReactNode {
  const mirrored = useView((state) => state.mirrored);
  const scene = useMemo(
    () => drawing && { shape: shapeOfDrawing(drawing, mirrored), showsNames: true },
    [drawing, mirrored],
  );
  if (!scene) {
    return (
      <Empty icon={PencilRuler} title="The geometry cannot be drawn" action={<ShowProblems className="button" />}>
        The case text has mistakes.
      </Empty>
    );
  }
  const { coordinates } = scene.shape;
  return (
    <>
      {outdated && (
        <MistakesBanner>The case has mistakes. This is the last geometry that could be drawn.</MistakesBanner>
      )}
      <ViewToolbar shape={scene.shape}>
        <span className="soft truncate">
          {coordinates.kind === 'planar' ? 'Planar' : `Axisymmetric about the ${coordinates.axis} axis`}
        </span>
      </ViewToolbar>
      <Viewport scene={scene} label="Geometry" />
    </>
  );
}
