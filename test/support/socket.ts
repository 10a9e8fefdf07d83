import { once } from 'node:events';
import { createBirpc } from 'birpc';
import { WebSocket } from 'ws';
import type { HostApi, HostEvent } from '../../electron/host/api.ts';
import { pack, unpack } from '../../solver/formats/pack.ts';

/** Connects to a workbench's API as its page does. */
export async function connect(address: string) {
  const { host, origin, hash } = new URL(address);
  const socket = new WebSocket(`ws://${host}/api?${hash.slice(1)}`, { origin });
  const events: HostEvent[] = [];
  const api = createBirpc<HostApi, object>(
    { emit: (event: HostEvent) => events.push(event) },
    {
      post: (bytes) => socket.send(bytes),
      on: (receive) => socket.on('message', receive),
      serialize: pack,
      deserialize: unpack,
    },
  );
  await once(socket, 'open');
  // A test may kill the host, which resets the connection.
  socket.on('error', () => socket.terminate());
  return { api, events, socket };
}
