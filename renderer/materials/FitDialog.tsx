// Shows what was understood of a rheometer's files, and the fit. The project changes only when the user says so.
import './materials.css';
import { Info, LoaderCircle, TriangleAlert } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { useMemo, useState } from 'react';
import type { ReactNode } from 'react';
import { stemOf } from '../../solver/formats/import/kind.ts';
import { residualCsv } from '../../solver/rheometry/charts.ts';
import { liquidOfFit } from '../../solver/rheometry/library.ts';
import { summaryOf } from '../../solver/rheometry/words.ts';
import { FileDialog } from '../importing/FileDialog.tsx';
import { FileHeader } from '../importing/FileHeader.tsx';
import { saveCsv } from '../plots/saveCsv.ts';
import { attempt, messageOf } from '../state/messages.ts';
import { useWorker } from '../ui/useWorker.ts';
import type { Job } from '../ui/useWorker.ts';
import { FitForm } from './FitForm.tsx';
import type { FitSettings, Fitting } from './fitting.ts';
import { unread } from './fitting.ts';
import { LiquidChart } from './LiquidChart.tsx';
import { applyLiquid, keepLiquid, pickRheometerFile, showLibrary, useMaterials } from './state.ts';
import { UseButton } from './UseButton.tsx';
import type { FitRequest } from './worker.ts';
import MaterialWorker from './worker.ts?worker';

const FITTING: Job<Fitting> = {
  start: () => new MaterialWorker(),
  failed: (message) => unread(`The reader failed. ${message}`),
};

const close = (): void => useMaterials.setState({ files: [] });

export function FitDialog({ files }: { files: File[] }): ReactNode {
  const [settings, setSettings] = useState<FitSettings>({});
  const request = useMemo((): FitRequest => ({ files, settings }), [files, settings]);
  const { result: fitting, busy } = useWorker(FITTING, request);
  const [outcome, setOutcome] = useState<{ failure?: string }>();
  const { fit, charts = [], notes = [], columns = [] } = fitting ?? {};
  const names = files.map(({ name }) => name);
  const problem = outcome?.failure ?? fitting?.problem;
  const ready = fit !== undefined && !busy && (!outcome || outcome.failure !== undefined);

  /** The points and the fit are kept in the library either way. */
  const finish = (material?: string): void => {
    const [name, text] = [stemOf(names[0]), liquidOfFit(fit!, stemOf(names[0]), names)];
    const carryOut = async (): Promise<void> => {
      if (material !== undefined) applyLiquid(text, name, material);
      const kept = await keepLiquid(name, text);
      close();
      if (material === undefined) showLibrary(kept);
    };
    setOutcome({});
    carryOut().catch((error: unknown) => setOutcome({ failure: messageOf(error) }));
  };
  const change = (changes: FitSettings): void => {
    setOutcome(undefined);
    setSettings((before) => ({ ...before, ...changes }));
  };
  // The ticks answer at once, though the fit may take a moment.
  const shown = fitting && {
    ...fitting,
    sweeps: fitting.sweeps.map((sweep, k) => ({
      ...sweep,
      chosen: busy ? (settings.sweeps?.includes(k + 1) ?? sweep.chosen) : sweep.chosen,
    })),
  };

  return (
    <FileDialog className="fit-dialog" wide={columns.length > 0} busy={busy} close={close}>
      <FileHeader
        title={`Fit a liquid to ${names.join(' and ')}`}
        content={fit ? summaryOf(fit) : fitting ? 'Nothing is fitted yet.' : 'Reading the file…'}
        problem={problem}
      />
      {shown && columns.length > 0 && (
        <div className="import-body">
          <div className="import-views">
            <div className="fit-charts">
              {charts.length === 0 && <div className="empty soft">No preview</div>}
              {charts.map(([points, residuals]) => (
                <div key={points.axes[1].name}>
                  <LiquidChart chart={points} label={`Measured ${points.axes[1].name.toLowerCase()}`} />
                  {residuals && (
                    <LiquidChart chart={residuals} label={`Residuals of the ${points.axes[1].name.toLowerCase()}`} />
                  )}
                </div>
              ))}
            </div>
            <ul className="import-notes" aria-label="Remarks on the fit" tabIndex={0}>
              {fit?.warnings.map((warning) => (
                <li key={warning}>
                  <TriangleAlert className="severity-warning" />
                  <span>{warning}</span>
                </li>
              ))}
              {[...notes, ...(fit ? ['Each ± is one standard error.'] : [])].map((note) => (
                <li key={note}>
                  <Info className="soft" />
                  <span>{note}</span>
                </li>
              ))}
            </ul>
          </div>
          <FitForm fitting={shown} settings={settings} change={change} />
        </div>
      )}
      <footer>
        {columns.length > 0 && (
          <>
            <button className="button quiet" onClick={() => attempt(() => pickRheometerFile())}>
              Add a file…
            </button>
            <button
              className="button quiet"
              disabled={!ready}
              onClick={() => attempt(() => saveCsv(`${stemOf(names[0])} residuals`, residualCsv(fit!)))}
            >
              Export the residuals
            </button>
            <span className="spacer" />
          </>
        )}
        {busy && <LoaderCircle className="status-running" aria-hidden />}
        <Dialog.Close className="button">Cancel</Dialog.Close>
        {columns.length > 0 && (
          <>
            <button className="button" disabled={!ready} onClick={() => finish()}>
              Save to the library
            </button>
            <UseButton disabled={!ready} onUse={finish} />
          </>
        )}
      </footer>
    </FileDialog>
  );
}
