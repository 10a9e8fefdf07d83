// The browser's route to the host: the same API as the desktop's, over a WebSocket.
import { createBirpc } from 'birpc';
import type { HostApi, HostConnection, HostEvent } from '../../electron/host/api.ts';
import { pack, unpack } from '../../solver/formats/pack.ts';

const LOST = 'The connection to Meniscus is lost.';

export async function connectSocket(onLost: () => void): Promise<HostConnection> {
  // The token stays in the fragment, which a reload keeps and which no request carries.
  const token = new URLSearchParams(location.hash.slice(1)).get('token');
  if (!token) throw new Error('This address has no token. Open the whole address that Meniscus printed.');

  const socket = new WebSocket(`ws://${location.host}/api?token=${encodeURIComponent(token)}`);
  socket.binaryType = 'arraybuffer';
  const listeners = new Set<(event: HostEvent) => void>();
  const api = createBirpc<HostApi, { emit(event: HostEvent): void }>(
    { emit: (event) => listeners.forEach((listener) => listener(event)) },
    {
      post(frame: Uint8Array<ArrayBuffer>) {
        if (socket.readyState !== WebSocket.OPEN) throw new Error(LOST);
        socket.send(frame);
      },
      on: (receive) => socket.addEventListener('message', (message) => receive(message.data)),
      serialize: pack,
      deserialize: (frame: ArrayBuffer) => unpack(new Uint8Array(frame)),
      // Meshing may take any time; a dead host shows itself by closing the socket.
      timeout: -1,
    },
  );

  await new Promise((resolve, reject) => {
    socket.onopen = resolve;
    socket.onclose = () =>
      reject(new Error('Meniscus did not answer. Start it again, and open the address that it prints.'));
  });
  socket.onclose = () => {
    onLost();
    api.$rejectPendingCalls(({ reject }) => reject(new Error(LOST)));
  };

  return {
    api,
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}
