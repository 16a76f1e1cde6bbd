import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { decodeMessage, encodeMessage } from '../../shared/ipc/codec.ts';
import { temporaryFolder } from '../../tests/support/folders.ts';
import { startBrowserHost } from './start-browser-host.ts';

async function start() {
  const home = temporaryFolder({ 'page/index.html': '<p>page</p>', 'private.txt': 'private' });
  const host = await startBrowserHost({ homeDirectory: home, pageDirectory: join(home, 'page') });
  onTestFinished(() => host.close());
  const url = new URL(host.url);
  const token = url.hash.split('=')[1];

  async function connect(change = {}) {
    const { query, ...options } = { query: `token=${token}`, origin: url.origin, ...change };
    const socket = new WebSocket(`ws://${url.host}/ipc?${query}`, options);
    await once(socket, 'open');
    return socket;
  }

  async function fetchRaw(path, options = {}) {
    const sent = request({ host: url.hostname, port: url.port, path, ...options }).end();
    const [response] = await once(sent, 'response');
    return { response, status: response.statusCode, body: (await response.toArray()).join('') };
  }
  return { url, token, connect, fetchRaw };
}

async function askInfo(socket) {
  socket.send(encodeMessage({ id: 7, service: 'app', call: 'info' }));
  return decodeMessage((await once(socket, 'message'))[0]);
}

test('the socket needs the right token, Origin and Host, all three', async () => {
  const { url, token, connect } = await start();
  expect(url.hostname).toBe('127.0.0.1');
  for (const change of [
    { query: '' },
    { query: `token=${token.slice(1)}` },
    { query: `token=${(await start()).token}` },
    { origin: undefined },
    { origin: 'null' },
    { origin: 'http://127.0.0.1:1' },
    { origin: `${url.origin}.example` },
    { headers: { Host: `site.example:${url.port}` } },
  ]) {
    await expect(connect(change), JSON.stringify(change)).rejects.toThrow('403');
  }
  expect(await askInfo(await connect())).toMatchObject({ id: 7, result: { isDesktop: false } });
});

test("it serves the page's files under a content policy, and no others", async () => {
  const { url, token, fetchRaw } = await start();
  const { response, body } = await fetchRaw('/');
  expect(body).toBe('<p>page</p>');
  expect(response.headers['content-security-policy']).toMatch(
    /^default-src 'none'; script-src 'self';.*frame-ancestors 'none'/,
  );
  expect(JSON.stringify(response.headers)).not.toContain(token);

  for (const path of ['/../private.txt', '/..%2fprivate.txt', '/..%5cprivate.txt', '/%', '/%00']) {
    expect((await fetchRaw(path)).status, path).toBe(404);
  }
  expect((await fetchRaw('/', { headers: { Host: `site.example:${url.port}` } })).status).toBe(403);
  expect((await fetchRaw('/', { method: 'POST' })).status).toBe(405);
});

test('a page that sends nonsense or too much is cut off, and the host carries on', async () => {
  const { connect } = await start();
  for (const message of [
    'text',
    Uint8Array.of(0xc1),
    encodeMessage({}),
    new Uint8Array(17 << 20),
  ]) {
    const socket = await connect();
    socket.on('error', () => undefined).send(message);
    await new Promise((closed) => socket.on('close', closed));
  }
  expect(await askInfo(await connect())).toHaveProperty('result');
});

test('a host takes the port that its project had last, with a new token', async () => {
  const homeDirectory = temporaryFolder();
  const projects = [1, 2].map(() => temporaryFolder({ 'taskFlyport.c': '' }));
  async function startBoth() {
    const first = await startBrowserHost({ homeDirectory, projectDirectory: projects[0] });
    const second = await startBrowserHost({ homeDirectory, projectDirectory: projects[1] });
    await Promise.all([first.close(), second.close()]);
    return [new URL(first.url), new URL(second.url)];
  }
  const [before, after] = [await startBoth(), await startBoth()];
  expect(after.map(({ port }) => port)).toEqual(before.map(({ port }) => port));
  expect(after[0].hash).not.toBe(before[0].hash);
});
