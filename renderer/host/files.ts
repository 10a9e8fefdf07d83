// Files that enter and leave the window, by whichever means the platform has.
import type { ExportedFile } from '../../electron/host/api.ts';
import { host } from './connection.ts';

/** Resolves to where the file went, or to null if the user cancelled. */
export async function saveFile(file: ExportedFile): Promise<string | null> {
  const { dialogs } = host();
  if (dialogs) return dialogs.saveFile(file);
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([file.bytes.slice()]));
  link.download = file.name;
  link.click();
  // The browser reads the blob only after it has asked where to put it.
  setTimeout(() => URL.revokeObjectURL(link.href), 300_000);
  return file.name;
}

export function pickFile(accept: string): Promise<File | undefined> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve(input.files?.[0]);
    input.click();
  });
}

/** A name that every file system takes. */
export function fileName(stem: string, extension: string): string {
  const safe = stem.replace(/[^\p{L}\p{N}_]+/gu, '-').replace(/^-|-$/g, '');
  return `${safe.toLowerCase().slice(0, 80) || 'case'}.${extension}`;
}
