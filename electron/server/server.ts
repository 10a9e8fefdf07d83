// The workbench for a browser. The API reads and writes the user's files, so only the user's own page may reach it.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createBirpc } from 'birpc';
import { WebSocketServer, type WebSocket } from 'ws';
import { pack, unpack } from '../../solver/formats/pack.ts';
import type { HostEvent } from '../host/api.ts';
import { readAsset, refusal, type Asset } from '../host/assets.ts';
import { messageOf } from '../host/errors.ts';
import type { Host } from '../host/host.ts';
import { LONGEST_TEXT } from '../host/inputs.ts';

export interface WorkbenchServer {
  /** The token is in the fragment, which a browser neither sends nor passes on to another site. */
  url: string;
  close(): Promise<void>;
}

// An import would read every export of the module, and so load all of fetch before the window could start.
const { createServer } = process.getBuiltinModule('node:http');

const LOOPBACK = '127.0.0.1';

export async function serve(host: Host): Promise<WorkbenchServer> {
  const token = randomBytes(32).toString('hex');
  const server = createServer().listen(0, LOOPBACK);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;

  /** A page of another site can point its own name at this address, but it cannot forge Host or Origin. */
  function isOwn({ headers }: IncomingMessage): boolean {
    const named = headers.host === `${LOOPBACK}:${port}` || headers.host === `localhost:${port}`;
    return named && (headers.origin === undefined || headers.origin === `http://${headers.host}`);
  }

  function mayConnect(request: IncomingMessage): boolean {
    const given = Buffer.from(request.url ?? '');
    const wanted = Buffer.from(`/api?token=${token}`);
    const hasToken = given.length === wanted.length && timingSafeEqual(given, wanted);
    return hasToken && isOwn(request) && request.headers.origin !== undefined;
  }

  async function answer(request: IncomingMessage): Promise<Asset> {
    if (!isOwn(request)) return refusal(403, 'Use the address that Meniscus printed.');
    if (request.method !== 'GET' && request.method !== 'HEAD') return refusal(405, 'Only GET and HEAD are served.');
    return readAsset((request.url ?? '').split('?')[0], `ws://${request.headers.host}`);
  }

  server.on('request', async (request, response) => {
    const { status, headers, body } = await answer(request);
    response.writeHead(status, headers).end(body);
  });

  // Three bytes for each character of the longest text, and room to spare.
  const sockets = new WebSocketServer({ noServer: true, maxPayload: 4 * LONGEST_TEXT });
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (mayConnect(request)) sockets.handleUpgrade(request, socket, head, (webSocket) => carry(host, webSocket));
    else socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy());
  });

  return {
    url: `http://${LOOPBACK}:${port}/#token=${token}`,
    async close(): Promise<void> {
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

/** Carries the API over one socket, as packed birpc messages. */
function carry(host: Host, socket: WebSocket): void {
  const hangUp = (): void => socket.close(1007, 'Not a message of the Meniscus API.');
  const attachment = host.attach((event) => {
    // A page that sleeps reads nothing. It can do without Newton's iterations, which would pile up here.
    if (event.type !== 'progress' || socket.bufferedAmount < 2 ** 23) page.emit(event).catch(hangUp);
  });
  const page = createBirpc<{ emit(event: HostEvent): void }>(
    {},
    {
      eventNames: ['emit'],
      resolver:
        (method) =>
        (...args: unknown[]): Promise<unknown> =>
          attachment.call(method, args).catch((error: unknown) => Promise.reject(new Error(messageOf(error)))),
      post: (bytes: Uint8Array) => socket.send(bytes),
      on: (receive) => socket.on('message', (bytes) => Promise.resolve(receive(bytes)).catch(hangUp)),
      serialize: pack,
      deserialize: unpack,
    },
  );
  // ws closes the socket after an error, but would throw it if nothing listened.
  socket.on('error', attachment.detach).on('close', attachment.detach);
}
