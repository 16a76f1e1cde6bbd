import { existsSync, readFileSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { readImage } from '../../electron/webpages/mpfs.ts';
import { FLASH_CAPACITY_BYTES } from '../../shared/pic24/memory-map.ts';
import { noise } from '../firmware/web-site.ts';
import { buildFolder as build } from '../support/build-firmware.ts';
import { flyport, startFlyport, useBundledCommand } from '../support/command.ts';
import { buildFirmware } from '../support/firmware.ts';
import { type FolderContent, temporaryFolder, writeFiles } from '../support/folders.ts';
import { startUploadServer } from '../support/upload-server.ts';
import { WebClient } from '../support/web-client.ts';

useBundledCommand();

const TASK = { 'taskFlyport.c': 'void FlyportTask() {}\n' };

function webProject(files: FolderContent, settings = {}) {
  const json = JSON.stringify({ board: 'ethernet', services: { http: true }, ...settings });
  return temporaryFolder({ ...TASK, 'flyport.json': json, ...files });
}

describe('a build', () => {
  it('imports changed pages, and reports their faults at the page', async () => {
    const directory = webProject({ 'Web Pages/index.htm': '<p>\n ~led(1)~ ~name~' });
    expect((await build(directory)).messages).toEqual([
      'Web Pages/index.htm:2:2: error: ~led(1)~ has no callback: define void HTTPPrint_led(WORD arg1) in HTTPApp.c',
      'Web Pages/index.htm:2:11: error: ~name~ has no callback: define void HTTPPrint_name(void) in HTTPApp.c',
    ]);
    expect((await flyport(['web', directory, '--add-callbacks'])).stderr).toContain(
      'Added HTTPPrint_led',
    );
    expect(await build(directory)).toMatchObject({ status: 'built', messages: [] });
    expect(readFileSync(join(directory, 'HTTPPrint.idx'), 'utf8')).toBe('+led(1)\n+name\n');

    utimesSync(join(directory, 'Web Pages/index.htm'), 1, 1);
    expect((await build(directory)).compiledFiles).toEqual([]);
    writeFiles(directory, { 'Web Pages/more.xml': '\n~led(NOTHING)~' });
    expect((await build(directory)).messages).toEqual([
      expect.stringMatching(/^Web Pages\/more.xml:2:1: error: in ~led\(NOTHING\)~: .*undeclared/),
    ]);
    writeFiles(directory, { 'Web Pages/more.xml': '~inc:absent.inc~' });
    expect(await build(directory)).toMatchObject({
      status: 'failed',
      messages: [expect.stringContaining('more.xml:1:1: error')],
    });
  });

  it('says by how much a site does not fit', async () => {
    const directory = webProject({ 'Web pages/index.htm': 'hi' });
    for (const size of [FLASH_CAPACITY_BYTES - 5000, FLASH_CAPACITY_BYTES + 5000]) {
      writeFiles(directory, { 'Web pages/photo.jpg': noise(size) });
      const { messages, programBytes } = await build(directory);
      const excess = size + 78 + programBytes! - FLASH_CAPACITY_BYTES;
      expect(messages).toEqual([
        expect.stringMatching(
          `too big for program memory by ${excess.toLocaleString('en')} bytes.*Largest files: photo.jpg .*, index.htm`,
        ),
      ]);
    }
  });

  it('uses a stored image where the folder is gone, and nothing of it with the server off', async () => {
    const directory = webProject({ 'Web pages/index.htm': 'a page to look for' });
    await flyport(['web', directory]);
    const image = readFileSync(join(directory, 'build/MPFSImg2.bin'));
    const withPages = await build(directory);
    rmSync(join(directory, 'Web pages'), { recursive: true });
    writeFiles(directory, { 'MPFSImg2.s': `.error "not for us"\n.pbyte ${image.join()},0\n` });
    const withImage = await build(directory);
    expect(withImage.status === 'built' && withImage.firmware).toEqual(
      withPages.status === 'built' && withPages.firmware,
    );

    writeFiles(directory, { 'flyport.json': '{ "board": "ethernet" }', 'HTTPApp.c': '#error off' });
    const off = await build(directory);
    const names =
      off.status === 'built' ? off.firmware.debugInfo.symbols.map(({ name }) => name) : [];
    expect(names).toContain('FlyportTask');
    expect(names.filter((name) => /http|pages/i.test(name))).toEqual([]);
  });

  it('refuses external pages on a board without that flash', async () => {
    const directory = webProject({}, { board: 'wifi', http: { storage: 'external' } });
    expect((await build(directory)).messages).toEqual([
      expect.stringContaining('has no external flash'),
    ]);
  });
});

describe('flyport web', () => {
  it('lists a site, writes its image and recovers the pages from that', async () => {
    const source = temporaryFolder({ 'index.htm': '~a~ ~a~', 'css/s.css': 'p{}'.repeat(99) });
    const directory = webProject({});
    const out = join(directory, 'site.bin');
    const { status, stdout, stderr } = await flyport([
      'web',
      directory,
      '--import',
      source,
      '--out',
      out,
    ]);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^index.htm +7 bytes +\d+ stored +dynamic\ncss\/s.css +297 bytes .* gzip\n/,
    );
    expect(stdout).toContain('~a~ (id 0) at Web pages/index.htm:1:1 and 1 more -> missing');
    expect(stderr).toContain('Web pages/index.htm:1:1: warning: ~a~ has no callback');

    const lone = join(directory, 'lone.bin');
    expect(await flyport(['web', source, '--out', lone])).toMatchObject({ status: 0, stderr: '' });
    expect(readImage(readFileSync(lone), lone)).toEqual(readImage(readFileSync(out), out));
    await flyport(['web', out, '--recover', '--out', join(directory, 'again')]);
    expect(readFileSync(join(directory, 'again/css/s.css'), 'utf8')).toBe('p{}'.repeat(99));
  });

  it('writes no image of a faulty site', async () => {
    const directory = webProject({ 'Web pages/i.htm': '~inc:absent~' });
    expect((await flyport(['web', directory])).status).toBe(1);
    expect(existsSync(join(directory, 'build/MPFSImg2.bin'))).toBe(false);
    expect(await flyport(['web', webProject({})])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('there are no pages'),
    });
  });

  it.skipIf(process.platform === 'win32')('says what an interrupted upload leaves', async () => {
    const board = await startUploadServer();
    onTestFinished(board.close);
    const arrival = board.nextUpload();
    const directory = webProject({ 'Web pages/index.htm': 'a' });
    const { child, ended } = startFlyport(['web', directory, '--upload', board.address]);
    await arrival;
    child.kill('SIGINT');
    expect(await ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('cancelled. The board may have no pages now'),
    });
  });

  it('uploads to a board, and says why it could not', async () => {
    const settings = {
      services: { http: true },
      http: { storage: 'external', upload: true },
    } as const;
    const web = await WebClient.start(
      await buildFirmware({ files: TASK, board: 'ethernet', settings }),
    );
    onTestFinished(() => web.network.close());
    const directory = webProject({ 'Web pages/index.htm': 'uploaded ~level~' }, settings);
    const upload = (path = '') =>
      flyport(['web', directory, '--upload', `http://127.0.0.1:${web.port}${path}`]);
    expect(await web.network.during(upload('/index.htm'), Infinity)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("warning: The board's firmware lacks ~level~."),
    });
    expect((await web.get('/')).text).toBe('uploaded !DEF');
    await web.network.close();
    expect(await upload()).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('nothing listens there'),
    });
  });
});
