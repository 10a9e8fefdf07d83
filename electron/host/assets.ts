// The built renderer's files, with the headers that confine it. The desktop and the server both serve these.
import { readFile } from 'node:fs/promises';
import { lookup } from 'mrmime';
import { builtPath } from './resources.ts';

export interface Asset {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer> | string;
}

/** Names of letters, digits and a few marks, none starting with a dot: no path of this form leaves the folder. */
const ASSET_PATH = /^(\/[\w-][\w.-]*)+$/;

/** `socket` is the one WebSocket origin that the page may reach, if any. */
function securityHeaders(socket?: string): Record<string, string> {
  return {
    'Content-Security-Policy': [
      "default-src 'none'",
      "script-src 'self'",
      "worker-src 'self' blob:",
      // Monaco writes style elements.
      "style-src 'self' 'unsafe-inline'",
      "img-src 'self' data: blob:",
      "font-src 'self' data:",
      `connect-src 'self'${socket ? ` ${socket}` : ''}`,
      "base-uri 'none'",
      "form-action 'none'",
      "frame-ancestors 'none'",
    ].join('; '),
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'no-referrer',
    'X-Content-Type-Options': 'nosniff',
  };
}

export function refusal(status: number, reason: string): Asset {
  return { status, headers: { ...securityHeaders(), 'Content-Type': 'text/plain' }, body: `${reason}\n` };
}

export async function readAsset(pathname: string, socket?: string): Promise<Asset> {
  const path = pathname === '/' ? '/index.html' : pathname;
  const body = ASSET_PATH.test(path) && (await readFile(builtPath('renderer', path)).catch(() => undefined));
  if (!body) return refusal(404, 'Not found.');
  const type = lookup(path) ?? 'application/octet-stream';
  return {
    status: 200,
    headers: {
      ...securityHeaders(socket),
      'Content-Type': type.startsWith('text/') ? `${type}; charset=utf-8` : type,
      'Cache-Control': 'no-cache',
    },
    body,
  };
}
