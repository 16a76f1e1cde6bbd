import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { requestText, WebClient } from '../support/web-client.ts';
import { buildWebFirmware, noise } from './web-site.ts';

const post = (headers: string[], body = '') => requestText('POST /log.cgi', headers) + body;

/** A request, the status that it gets, and whether the client then closes its side. */
const BAD: [string | Uint8Array, number, boolean?][] = [
  [requestText('PUT /'), 501],
  [requestText(`${'G'.repeat(300)} /`), 501],
  [requestText('GET index.htm'), 400],
  ['GET /\r\n\r\n', 400],
  ['GET / SPDY/3\r\n\r\n', 400],
  ['GET /a\0b HTTP/1.1\r\n\r\n', 400],
  [Buffer.concat([Buffer.from([0x16, 3, 1]), noise(300)]), 400],
  [requestText(`GET /${'a'.repeat(1500)}`), 414],
  [requestText(`GET /?${'a'.repeat(98)}`), 414],
  [requestText('GET /../../index.htm'), 404],
  [post(['Content-Length: -1']), 400],
  [post(['Content-Length:']), 400],
  [post(['Content-Length: 99999999999']), 400],
  [post(['Content-Length: 1', 'Content-Length: 2'], 'a='), 400],
  [post(['Transfer-Encoding: chunked'], '0\r\n\r\n'), 501],
  [post(['Content-Length: 50'], '_a=_b'), 400, true],
  [post(['Content-Length: 1100'], '_'.repeat(1100)), 500],
  ['GET /index.htm HTTP/1.1\r\nHost: bo', 400, true],
  ['', 0, true],
];

const ODD: typeof BAD = [
  [requestText('GET /'), 200, true],
  [`\r\n${requestText('GET /', ['no colon', ': no name'])}`, 200],
  [requestText('GET /', [`X-Long: ${'x'.repeat(1500)}`]), 200],
  [requestText('GET /') + requestText('GET /absent'), 200],
  [requestText(`GET /?${'a'.repeat(97)}`), 200],
];

describe.each(['wifi', 'ethernet'] as const)('the web server on %s', (board) => {
  let web: WebClient;
  beforeAll(async () => {
    web = await WebClient.start(await buildWebFirmware(board));
  });
  afterAll(() => web.network.close());

  async function msToServe() {
    const startMs = web.network.board.nowMs;
    expect((await web.get('/')).text).toBe('home');
    return web.network.board.nowMs - startMs;
  }

  it('answers 1,000 requests, with bad ones among them', async () => {
    const unusual = [...BAD, ...ODD];
    let next = 0;
    async function client() {
      while (next < 1000) {
        const number = next++;
        if (number % 50 === 7) {
          const { socket, reply } = web.open();
          socket.write(requestText('GET /long.htm'));
          socket.once('data', () => socket.resetAndDestroy());
          await reply.catch(() => undefined);
        } else if (number % 5 === 0) {
          const [request, status, halfClose] = unusual[(number / 5) % unusual.length];
          expect((await web.send(request, { halfClose })).status, `${request}`).toBe(status);
        } else {
          expect((await web.send(requestText(`GET /data.cgi?n=${number}`))).text).toBe(
            `n=${number};`,
          );
        }
      }
    }
    await web.network.during(Promise.all([client(), client(), client()]), 600_000);
    expect(await msToServe()).toBeLessThan(500);
  }, 300_000);

  it('refuses a head without end', async () => {
    const headers = Array<string>(400).fill(`X-Filler: ${'x'.repeat(40)}`);
    expect((await web.get('/', ...headers)).status).toBe(431);
  });

  it('drops idle and trickling clients when another waits, and a lone one after 45 s', async () => {
    const [idle, trickling] = [web.open(), web.open()];
    trickling.socket.write('GET / HTTP/1.1\r\nX: ');
    for (let count = 0; count < 15; count++) {
      trickling.socket.write('x');
      await web.network.runFor(100);
    }
    expect([idle.socket.closed, trickling.socket.closed]).toEqual([false, false]);
    expect(await msToServe()).toBeLessThan(500);
    await web.network.during(Promise.all([idle.reply, trickling.reply]));

    const startMs = web.network.board.nowMs;
    await web.ask('GET /');
    expect((web.network.board.nowMs - startMs) / 1000).toBeCloseTo(45, 0);
  }, 120_000);

  it('drops stalled bodies when another client waits', async () => {
    const stalled = [1, 2].map(() => web.send(post(['Content-Length: 100'], '_a=')));
    await web.network.runFor(5000);
    expect(await msToServe()).toBeLessThan(8000);
    await web.network.during(Promise.race(stalled));
  });
});
