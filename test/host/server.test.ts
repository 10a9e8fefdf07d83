import { once } from 'node:events';
import { request, type IncomingMessage, type RequestOptions } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { WebSocket, type ClientOptions } from 'ws';
import { pack } from '../../solver/formats/pack.ts';
import { connect } from '../support/socket.ts';
import { startWorkbench, type Workbench } from '../support/workbench.ts';

let workbench: Workbench;
let url: URL;
beforeAll(async () => {
  workbench = await startWorkbench();
  url = new URL(workbench.url);
});
afterAll(() => workbench.stop());

/** Unlike fetch(), this sends the path and the Host header just as they are given. */
async function get(path: string, options: RequestOptions = {}): Promise<IncomingMessage> {
  const [response] = await once(request({ host: url.hostname, port: url.port, path, ...options }).end(), 'response');
  return response.resume();
}

test('prints a loopback address with a long token', () => {
  expect(workbench.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#token=[0-9a-f]{64}$/);
});

test('serves the page under a strict policy', async () => {
  const { statusCode, headers } = await get('/');
  expect([statusCode, headers['content-type']]).toEqual([200, 'text/html; charset=utf-8']);
  expect(headers['x-content-type-options']).toBe('nosniff');
  expect(String(headers['content-security-policy']).split('; ')).toEqual(
    expect.arrayContaining([
      "default-src 'none'",
      "script-src 'self'",
      `connect-src 'self' ws://${url.host}`,
      "frame-ancestors 'none'",
    ]),
  );
});

test.each(['/../../package.json', '/%2e%2e/%2e%2e/package.json', '/..\\..\\package.json', '/assets', '/%', '/%00'])(
  'serves nothing for %s',
  async (path) => expect((await get(path)).statusCode).toBe(404),
);

test('refuses a foreign Host or Origin, and anything but reading', async () => {
  expect((await get('/', { headers: { host: `other.invalid:${url.port}` } })).statusCode).toBe(403);
  expect((await get('/', { headers: { origin: 'http://other.invalid' } })).statusCode).toBe(403);
  expect((await get('/', { method: 'POST' })).statusCode).toBe(405);
});

test.each<[string, (token: string) => [string, ClientOptions]]>([
  ['no token', () => ['', { origin: url.origin }]],
  ['a wrong token', () => [`token=${'0'.repeat(64)}`, { origin: url.origin }]],
  ['no Origin', (token) => [token, {}]],
  ['a foreign Origin', (token) => [token, { origin: 'http://other.invalid' }]],
  ['the Origin of another port', (token) => [token, { origin: 'http://127.0.0.1:1' }]],
  ['a foreign Host', (token) => [token, { origin: 'http://other.invalid', headers: { host: 'other.invalid' } }]],
])('refuses a socket with %s', async (_, make) => {
  const [query, options] = make(url.hash.slice(1));
  await expect(once(new WebSocket(`ws://${url.host}/api?${query}`, options), 'open')).rejects.toThrow('403');
});

test('carries bytes one way, and results and errors the other', async () => {
  const { api } = await connect(workbench.url);
  expect(await api.importCase('Die', new TextEncoder().encode('title: é'))).toMatchObject({ text: 'title: é' });
  await expect(api.getRun(7)).rejects.toThrow('This project has no run 7.');
  await expect(api.$callRaw({ method: 'toString', args: [] })).rejects.toThrow('no such call');
});

test.each([['text'], [Uint8Array.of(0xff, 1)], [pack(null)]])(
  'hangs up on the frame %j, and lives on',
  async (frame) => {
    const { socket } = await connect(workbench.url);
    socket.send(frame);
    expect((await once(socket, 'close'))[0]).toBe(1007);
    expect((await (await connect(workbench.url)).api.getProject()).untitled).toBe(true);
  },
);
