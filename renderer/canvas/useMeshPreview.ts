import { useEffect, useState } from 'react';
import type { MeshPreview } from '../../electron/host/api.ts';
import { host } from '../host/connection.ts';
import { messageOf } from '../state/messages.ts';
import { hasErrors, outlineOf } from '../state/workbench.ts';

const DELAY = 200;

interface Made {
  text: string;
  refine: number;
  preview: MeshPreview;
}

/** The mesh of a case text, made while it is `wanted`. The last one stays until the next is ready. */
export function useMeshPreview(text: string, refine: number, wanted: boolean): { made?: Made; busy: boolean } {
  const [made, setMade] = useState<Made>();
  const busy = wanted && (made?.text !== text || made.refine !== refine) && !hasErrors(outlineOf(text));

  useEffect(() => {
    if (!busy) return;
    let current = true;
    const timer = setTimeout(async () => {
      const preview = await host()
        .api.previewMesh(text, { refine })
        .catch((error: unknown): MeshPreview => ({ failure: { message: messageOf(error) }, diagnostics: [] }));
      if (current && preview) setMade({ text, refine, preview });
    }, DELAY);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [busy, text, refine]);

  return { made, busy };
}
