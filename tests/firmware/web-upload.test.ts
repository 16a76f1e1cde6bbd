import { describe, expect, it, onTestFinished } from 'vitest';
import { CallbackIndex } from '../../electron/webpages/callback-index.ts';
import { readWebCode } from '../../electron/webpages/callbacks.ts';
import { siteOfPages } from '../../electron/webpages/site.ts';
import { uploadImage, uploadUrl } from '../../electron/webpages/upload.ts';
import { checkVariables } from '../../electron/webpages/variable-marks.ts';
import { EXTERNAL_PAGES_START, STORAGE_BYTES } from '../../shared/web-pages.ts';
import { basicLogin, requestText, WebClient } from '../support/web-client.ts';
import { buildWebFirmware, LOGIN, noise } from './web-site.ts';

function imageOf(files: Record<string, string | Uint8Array>) {
  const pages = Object.entries(files).map(([name, content]) => ({
    name,
    bytes: Buffer.from(content),
    time: 0,
  }));
  const index = new CallbackIndex('sum(1,2)\n');
  return siteOfPages(pages, { index, code: readWebCode(new Map()) }).image;
}

/** A form whose image is said to have `size` bytes, and that stops after `start`. */
function unfinishedUpload(size: number, start: Uint8Array) {
  const [preamble, closing] = ['--b\r\nContent-Type: x\r\n\r\n', '\r\n--b--\r\n'];
  const length = `Content-Length: ${preamble.length + size + closing.length}`;
  const head = requestText('POST /mpfsupload', [length, basicLogin(LOGIN)]);
  return Buffer.concat([Buffer.from(head + preamble), start]);
}

describe.each(['ethernet', 'wifi-g'] as const)('/mpfsupload on %s', (board) => {
  it('replaces the pages without a restart, and refuses what it must', async () => {
    const settings = { http: { storage: 'external', upload: true } } as const;
    const web = await WebClient.start(
      await buildWebFirmware(board, settings, { 'index.htm': '~sum(1,2)~' }),
    );
    onTestFinished(() => web.network.close());
    const { memory } = web.network.board.chips.flash!;
    memory.fill(0x55, 0, EXTERNAL_PAGES_START);
    const upload = (image: Uint8Array, login = LOGIN) => {
      const credentials = login.replace(
        /:(.*)/,
        (_, password) => `:${encodeURIComponent(password)}`,
      );
      return web.network.during(
        uploadImage(image, uploadUrl(`${credentials}@127.0.0.1:${web.port}`)),
      );
    };

    expect(await web.get('/')).toMatchObject({
      status: 404,
      text: expect.stringContaining('href=/mpfsupload'),
    });
    expect((await web.get('/mpfsupload')).status).toBe(401);
    expect((await web.get('/mpfsupload', basicLogin(LOGIN))).text).toContain('type=file name=i');

    await upload(imageOf({ 'index.htm': 'first ~sum(1,2)~', 'old.bin': noise(5000) }));
    expect((await web.get('/')).text).toBe('first 3');
    const second = imageOf({ 'new.bin': noise(9001), 'index.htm': 'second ~sum(1,2)~ ~added~' });
    const { variableMarks } = await upload(second);
    const variables = ['sum(1,2)', 'added'].map((entry, id) => ({ entry, id }));
    expect(checkVariables(variables, variableMarks)).toContain('lacks ~added~.');
    expect((await web.get('/old.bin')).status).toBe(404);
    expect((await web.get('/new.bin')).bytes).toEqual(noise(9001));

    await expect(upload(second, 'ann:wrong')).rejects.toThrow('user name and password');
    await expect(upload(noise(3000))).rejects.toThrow('refused the image');
    const tooLarge = unfinishedUpload(STORAGE_BYTES.external + 1, second.subarray(0, 100));
    expect((await web.ask(tooLarge)).status).toBe(413);
    expect((await web.get('/')).text).toBe('second 3 !DEF');

    const broken = web.open();
    broken.socket.write(unfinishedUpload(STORAGE_BYTES.external, second.subarray(0, 500)));
    await web.network.until(() => memory[EXTERNAL_PAGES_START + 1] === 0xff);
    await expect(upload(second)).rejects.toThrow('another upload');
    broken.socket.end();
    expect((await web.network.during(broken.reply)).status).toBe(400);
    expect((await web.get('/')).status).toBe(404);
    await expect(upload(second.subarray(0, 2000))).rejects.toThrow('refused the image');
    expect((await web.get('/')).status).toBe(404);

    await upload(imageOf({ 'index.htm': 'third' }));
    expect((await web.get('/')).text).toBe('third');
    expect(web.network.board.output.match(/Flyport starting/g)).toHaveLength(1);
    expect(memory.subarray(0, EXTERNAL_PAGES_START).every((byte) => byte === 0x55)).toBe(true);

    // The program's own writes go on from where they were.
    await web.get('/?flash=log');
    expect(String(Buffer.from(memory.subarray(0, 3)))).toBe('log');
  });
});
