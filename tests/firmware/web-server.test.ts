import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { buildFirmware } from '../support/firmware.ts';
import { basicLogin, requestText, WebClient } from '../support/web-client.ts';
import { buildWebFirmware, LOGIN, LONG_TEXT, noise, OLD_PAGE, PAGES } from './web-site.ts';

const LINES = Array.from({ length: 200 }, (_, line) => `line ${`${line}`.padStart(10)}\n`).join('');
const LONG_PAGE = `<${LINES}|${'#'.repeat(1500)}|${LONG_TEXT}|${LONG_TEXT}>`;

describe.each(['wifi', 'ethernet'] as const)('the web server on %s', (board) => {
  let web: WebClient;
  const textOf = async (target: string, ...headers: string[]) =>
    (await web.get(target, ...headers)).text;
  const statusOf = async (target: string, ...headers: string[]) =>
    (await web.get(target, ...headers)).status;

  beforeAll(async () => {
    const firmware = await buildWebFirmware(board, { http: { cookies: true } });
    expect(firmware.diagnostics).toEqual([]);
    web = await WebClient.start(firmware);
  });
  afterAll(() => web.network.close());

  it('serves files byte for byte, with their types', async () => {
    expect(await web.get('/')).toMatchObject({ status: 200, text: 'home' });
    expect((await web.get('/index.htm')).headers).toEqual({
      connection: 'close',
      'content-type': 'text/html',
      'content-length': '4',
      'cache-control': 'max-age=600',
    });
    expect((await web.get('/noise.bin')).bytes).toEqual(noise(5000));
    expect((await web.get('/old.htm')).bytes.toString('latin1')).toBe(
      OLD_PAGE.toString('latin1').replace('~sum(1,2)~', '3'),
    );
    expect(await web.get('/empty.txt')).toMatchObject({ status: 200, text: '' });
    expect(await web.get('/app.min.js')).toMatchObject({
      text: PAGES['app.min.js'],
      headers: { 'content-encoding': 'gzip', 'content-type': 'text/javascript' },
    });
    const types = [];
    for (const name of ['a.json', 'a.svg', 'A.ICO', 'noise.bin', 'htm']) {
      types.push((await web.get(`/${name}`)).headers['content-type']);
    }
    expect(types).toEqual([
      'application/json',
      'image/svg+xml',
      'image/x-icon',
      undefined,
      undefined,
    ]);
  });

  it('finds folders and names with spaces, accents and plus signs', async () => {
    expect([await textOf('/docs'), await textOf('/docs/')]).toEqual(['docs', 'docs']);
    expect([await textOf('/caps/'), await statusOf('/CAPS/')]).toEqual(['capitals', 404]);
    expect(await textOf(encodeURI('/my café.txt'))).toBe('accents');
    expect(await textOf('/my+caf%c3%a9.txt')).toBe('accents');
    expect(await textOf('/c++.txt')).toBe('plus');
    for (const path of ['/INDEX.HTM', '/index.ht', '/parts/', '/%', '/mpfsupload']) {
      expect(await statusOf(path, basicLogin(LOGIN)), path).toBe(404);
    }
  });

  it('replaces variables and includes, over many calls too', async () => {
    const page = await web.get('/variables.htm');
    expect(page.text).toBe(`540004 ~ !DEF~ ${'a'.repeat(50)}.`);
    expect(page.headers['cache-control']).toBe('no-cache');
    expect(page.headers['content-length']).toBeUndefined();
    expect(await textOf('/long.htm')).toBe(LONG_PAGE);
  });

  it('answers HEAD without a body and without acting on the query', async () => {
    const head = await web.ask(requestText('HEAD /noise.bin?note=head'));
    expect(head).toMatchObject({ status: 200, text: '', headers: { 'content-length': '5000' } });
    expect(await web.ask(requestText('HEAD /absent'))).toMatchObject({ status: 404, text: '' });
    expect(await textOf('/log.cgi')).toBe('');
  });

  it('hands a query to HTTPExecuteGet, and only a query', async () => {
    const calls = () => web.network.board.readVariable('getCalls');
    const before = calls();
    await web.get('/index.htm');
    expect(calls()).toBe(before);
    expect(await textOf('/log.cgi?wait=1&Note=no&note=a+b%26%3d%zz')).toBe('a b&=%zz|');
    expect(calls()).toBe(before + 4);
    expect(await statusOf('/absent?name=1')).toBe(404);
    expect(await textOf('/log.cgi?name=1')).toBe('missing|-----|found|log--|');
    expect(await textOf('/data.cgi?a=%41%42%43%44&bare')).toBe('a=ABCD;bare=;');
    expect((await web.get('/index.htm?a=1')).headers['cache-control']).toBe('no-cache');
  });

  it('redirects, and sends the status that a callback chose', async () => {
    const redirect = await web.get('/?go=/a+b%3fc%3d1%0d%0aX:+y');
    expect(redirect).toMatchObject({
      status: 302,
      headers: { location: '/a%20b?c=1%0D%0AX:%20y' },
    });
    const statuses = [];
    for (const value of [2, 3, 4, 5, 6, 7, 10, 999])
      statuses.push(await statusOf(`/?status=${value}`));
    expect(statuses).toEqual([400, 401, 404, 414, 500, 501, 500, 500]);
  });

  it('reads and sets cookies, leaving out those that do not fit', async () => {
    const cookies = `cOOkie: a=1; huge=${'x'.repeat(3000)}; bare; b=x%20y=z`;
    expect(await textOf('/data.cgi?q=0&bare', cookies, 'Cookie: c=')).toBe(
      'q=0;bare=;a=1;b=x y=z;c=;',
    );
    const { headers } = await web.get('/?id=a%3bb%0a&cookies=2&not=sent');
    expect(headers['set-cookie']).toBe('id=a%3Bb%0A | cookies=2');
  });

  it('asks for a password however the path is spelt', async () => {
    for (const path of ['/protect/index.htm', '/protect', '/%70rotect%2f', '/protect/absent']) {
      expect(await web.get(`${path}?note=denied`), path).toMatchObject({
        status: 401,
        headers: { 'www-authenticate': 'Basic realm="Protected"' },
      });
    }
    for (const login of [LOGIN.slice(0, -1), `${LOGIN}x`, LOGIN.repeat(9), 'ann', '']) {
      expect(await statusOf('/protect/', basicLogin(login)), login).toBe(401);
    }
    expect(await textOf('/protect/', `aUTHORIZATION:  basic ${btoa(LOGIN)} `)).toBe('secret 5');
    expect(await textOf('/log.cgi')).toBe('');
  });

  it('reads a form, in pieces and larger than the socket', async () => {
    const form = 'a=x+y&long=0123456789abc&%41=%e2%82%ac';
    const fields = 'a|x y|long|0123456789|cut|A|€|';
    expect((await web.post('/log.cgi?note=first', form)).text).toBe(`first|${fields}`);
    expect((await web.post('/log.cgi', `${'_a=_b&'.repeat(700)}${form}`)).text).toBe(fields);

    const { socket, reply } = web.open();
    const request = requestText('POST /log.cgi', [`content-length: ${form.length}`]) + form;
    for (const piece of request.match(/[^]{1,7}/g)!) {
      socket.write(piece);
      await web.network.runFor(5);
    }
    expect((await web.network.during(reply)).text).toBe(fields);
  });

  it("lets a handler read the body with the stack's own calls", async () => {
    const { text } = await web.post('/hand.cgi', 'first=a%21&second=2&third=3+3');
    expect(text).toBe('1000 11 65535 17|a!|8|3 3|');
    expect((await web.post('/hand.cgi', 'x'.repeat(3000))).status).toBe(500);
    expect(await web.post('/index.htm', 'x'.repeat(3000))).toMatchObject({
      text: 'home',
      headers: { 'cache-control': 'no-cache' },
    });
  });

  it('serves two at once, and more in turn, while the program runs', async () => {
    const loops = web.network.board.readVariable('taskLoops');
    const first = web.open();
    first.socket.write('GET /data.cgi?who=first HT');
    await web.network.runFor(50);
    expect(await textOf('/data.cgi?who=second')).toBe('who=second;');
    first.socket.write('TP/1.0\n\n');
    expect((await web.network.during(first.reply)).text).toBe('who=first;');

    const six = Array.from({ length: 6 }, () => web.send(requestText('GET /long.htm')));
    for (const { text } of await web.network.during(Promise.all(six))) expect(text).toBe(LONG_PAGE);
    expect(web.network.board.readVariable('taskLoops')).toBeGreaterThan(loops);
  });
});

describe("the web server's settings", () => {
  async function start(...parameters: Parameters<typeof WebClient.start>) {
    const web = await WebClient.start(...parameters);
    onTestFinished(() => web.network.close());
    return web;
  }

  it('have their effects, and buffers may be tiny', async () => {
    const firmware = await buildWebFirmware('wifi-g', {
      http: {
        port: 8088,
        defaultFile: 'a.json',
        post: false,
        authentication: false,
        dataBytes: 300,
      },
      tcp: { http: { count: 1, txSize: 40, rxSize: 30 } },
    });
    const web = await start(firmware, 8088);
    expect((await web.get('/')).text).toBe('{}');
    expect((await web.post('/log.cgi', 'a=1')).status).toBe(501);
    expect((await web.get('/protect/index.htm')).text).toBe('secret 0');
    expect((await web.get(`/absent?a=${'x'.repeat(295)}`)).status).toBe(404);
    expect((await web.get(`/absent?a=${'x'.repeat(296)}`)).status).toBe(414);
    const { text, headers } = await web.get('/data.cgi?cookies=1', 'Cookie: a=1');
    expect([text, headers['set-cookie']]).toEqual(['cookies=1;', undefined]);
    expect((await web.get('/long.htm')).text).toBe(LONG_PAGE);
  });

  it('need no callbacks, and pages may reach to the end of flash', async () => {
    const files = {
      'taskFlyport.c': 'void FlyportTask() {}',
      'Web pages/a.bin': noise(97_000),
      'Web pages/b.bin': noise(3000),
      'Web pages/c.bin': noise(80_002),
      'Web pages/index.htm': 'last ~~',
    };
    const web = await start(
      await buildFirmware({ board: 'ethernet', settings: { services: { http: true } }, files }),
    );
    expect((await web.post('/?a=1', 'b=2')).text).toBe('last ~');
    // Between them these cross a boundary of the table page.
    expect((await web.get('/a.bin')).bytes.equals(noise(97_000))).toBe(true);
    expect((await web.get('/b.bin')).bytes.equals(noise(3000))).toBe(true);
  });
});
