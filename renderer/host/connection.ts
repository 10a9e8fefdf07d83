import type { HostConnection } from '../../electron/host/api.ts';
import { connectSocket } from './socket.ts';

let connection: HostConnection | undefined;

export async function connect(onLost: () => void): Promise<void> {
  connection = (window as { meniscus?: HostConnection }).meniscus ?? (await connectSocket(onLost));
}

export function host(): HostConnection {
  if (!connection) throw new Error('The window is not connected to Meniscus.');
  return connection;
}
