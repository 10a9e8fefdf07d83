import './app.css';
import { Unplug } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import { useEffect } from 'react';
import type { ReactNode } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { CanvasPanel } from '../canvas/CanvasPanel.tsx';
import { Console } from '../console/Console.tsx';
import { ReportDialog } from '../exporting/ReportDialog.tsx';
import '../figures/figures.css';
import { useOpenFigure } from '../figures/state.ts';
import { Gallery } from '../gallery/Gallery.tsx';
import { Importer } from '../importing/Importer.tsx';
import { Inspector } from '../inspector/Inspector.tsx';
import '../materials/materials.css';
import { useMaterials } from '../materials/state.ts';
import { FileChooser } from '../project/FileChooser.tsx';
import { ProjectTree } from '../project/ProjectTree.tsx';
import { UnitsDialog } from '../results/UnitsDialog.tsx';
import { useLayout } from '../state/layout.ts';
import { currentCase, useWorkbench } from '../state/workbench.ts';
import { VaryDialog } from '../timeline/VaryDialog.tsx';
import { Boundary } from '../ui/Boundary.tsx';
import { deferred } from '../ui/deferred.tsx';
import { ErrorBarsDialog } from '../uncertainty/ErrorBarsDialog.tsx';
import { KeySheet } from './KeySheet.tsx';
import { Confirmation, Notices } from './Messages.tsx';
import { Palette } from './Palette.tsx';
import { TitleBar } from './TitleBar.tsx';

// These bring large libraries with them, for fonts, fits and file formats.
const FigureEditor = deferred(async () => (await import('../figures/FigureEditor.tsx')).FigureEditor);
const FitDialog = deferred(async () => (await import('../materials/FitDialog.tsx')).FitDialog);
const LibraryDialog = deferred(async () => (await import('../materials/LibraryDialog.tsx')).LibraryDialog);
const ExportDialog = deferred(async () => (await import('../exporting/ExportDialog.tsx')).ExportDialog);

/** The side and bottom panels keep their size when the window grows: the room goes to the canvas. */
const FIXED = 'preserve-pixel-size';
const CONSOLE_HEIGHT = Math.max(204, Math.round(0.22 * innerHeight));
const INSPECTOR_WIDTH = Math.max(312, Math.min(400, Math.round(0.19 * innerWidth)));

export function App(): ReactNode {
  // Not the case itself, or every step of a slider would render the whole window.
  const shown = useWorkbench((state) => currentCase(state)?.id);
  const opening = useWorkbench((state) => state.opening);
  const lost = useWorkbench((state) => state.connectionLost);
  const gallery = useLayout((state) => state.gallery);
  const dialog = useLayout((state) => state.dialog);
  const fitted = useMaterials((state) => state.files);
  const figure = useOpenFigure();
  const working = shown !== undefined && !gallery && !figure;
  return (
    <Tooltip.Provider delayDuration={500} disableHoverableContent>
      <div className="app">
        <TitleBar />
        {lost && (
          <div className="banner error" role="alert">
            <Unplug />
            <span>
              <b>The connection to Meniscus is lost.</b> Edits from now on are not saved, but you can still export the
              case file. Start Meniscus again, and open the address that it prints.
            </span>
          </div>
        )}
        <Group orientation="vertical" className="app-body">
          <Panel id="upper" minSize={240}>
            <Group>
              <Panel id="project" defaultSize={216} minSize={160} maxSize={420} collapsible groupResizeBehavior={FIXED}>
                <ProjectTree />
              </Panel>
              <Separator className="separator" aria-label="Resize the project panel" />
              <Panel id="work" minSize={400}>
                <main>
                  {figure ? (
                    <Boundary key={figure.id}>
                      <FigureEditor document={figure} />
                    </Boundary>
                  ) : working ? (
                    <Workspace identity={`${opening} ${shown}`} />
                  ) : (
                    <Gallery />
                  )}
                </main>
              </Panel>
            </Group>
          </Panel>
          {working && (
            <>
              <Separator className="separator" aria-label="Resize the bottom bar" />
              <Panel id="console" defaultSize={CONSOLE_HEIGHT} minSize={150} maxSize="60%" groupResizeBehavior={FIXED}>
                <Boundary>
                  <Console />
                </Boundary>
              </Panel>
            </>
          )}
        </Group>
      </div>
      <FileChooser />
      <Importer />
      {dialog === 'materials' && <LibraryDialog />}
      {fitted.length > 0 && <FitDialog files={fitted} />}
      {dialog === 'palette' && <Palette />}
      {dialog === 'keys' && <KeySheet />}
      {dialog === 'export' && <ExportDialog />}
      {dialog === 'report' && <ReportDialog />}
      {dialog === 'errorBars' && <ErrorBarsDialog />}
      {dialog === 'units' && <UnitsDialog />}
      {dialog === 'window' && <VaryDialog count={2} />}
      {dialog === 'branch' && <VaryDialog count={1} />}
      <Confirmation />
      <Notices />
    </Tooltip.Provider>
  );
}

function Workspace({ identity }: { identity: string }): ReactNode {
  const inspector = usePanelRef();
  const showsText = useLayout((state) => state.inspector === 'text');

  // The text needs more room than the form, and gives it back.
  useEffect(() => {
    const panel = inspector.current;
    if (!showsText || !panel) return;
    let before: number | undefined;
    const widening = requestAnimationFrame(() => {
      before = panel.getSize().inPixels;
      panel.resize(Math.max(before, Math.min(720, 0.42 * innerWidth)));
    });
    const restore = useLayout.subscribe((state) => {
      if (state.inspector !== 'text' && before !== undefined) panel.resize(before);
    });
    return () => {
      cancelAnimationFrame(widening);
      restore();
    };
  }, [showsText, inspector]);

  return (
    <Group>
      <Panel id="canvas" minSize={380}>
        <Boundary>
          <CanvasPanel key={identity} />
        </Boundary>
      </Panel>
      <Separator className="separator" aria-label="Resize the inspector" />
      <Panel
        id="inspector"
        panelRef={inspector}
        defaultSize={INSPECTOR_WIDTH}
        minSize={304}
        groupResizeBehavior={FIXED}
      >
        <Boundary>
          <Inspector key={identity} />
        </Boundary>
      </Panel>
    </Group>
  );
}
