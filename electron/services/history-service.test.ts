import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../tests/support/folders.ts';
import { connectServices } from '../../tests/support/services.ts';
import { HISTORY_LIMITS, VersionStore } from './version-store.ts';

const SETTINGS = '{ "version": 1 }';
const LOGO = Uint8Array.from({ length: 999 }, (_, index) => index * 7);

async function openProject(files = {}, homeDirectory?: string) {
  const directory = temporaryFolder({ 'taskFlyport.c': 'first', ...files });
  const { api } = await connectServices({ projectDirectory: directory, homeDirectory });
  /** The newest first. */
  async function kept(path: string) {
    const versions = (await api.history.list()).filter((version) => version.path === path);
    return Promise.all(versions.map(async (one) => [one.reason, await api.history.read(one)]));
  }
  return { api, directory, kept };
}

test('saves, discarded edits and restores are kept once each, and follow a rename', async () => {
  const { api, directory, kept } = await openProject();
  const path = 'taskFlyport.c';
  await api.files.save({ path, text: 'second' });
  await api.history.keep({ path, reason: 'discard', text: 'given up' });
  await api.history.keep({ path, reason: 'outside', text: 'first' });
  await api.history.keep({ path, reason: 'conflict' });
  await api.files.save({ path, text: 'third' });
  await api.files.move({ from: path, to: 'src/main.c' });
  await api.files.move({ from: 'src', to: 'code' });
  await api.history.restore((await api.history.list()).at(-1)!);

  expect(readFileSync(join(directory, 'code/main.c'), 'utf8')).toBe('first');
  expect(await kept('code/main.c')).toEqual([
    ['restore', 'third'],
    ['conflict', 'second'],
    ['discard', 'given up'],
    ['save', 'first'],
  ]);
  expect(readdirSync(directory)).toEqual(['code']);
  await expect(api.history.read({ path, id: '../..' })).rejects.toThrow('no longer in the history');
});

test('what a panel, an import or a deletion takes away comes back byte for byte', async () => {
  const old = Buffer.from('// café\r\n', 'latin1');
  const { api, directory, kept } = await openProject({
    'flyport.json': SETTINGS,
    'Web pages/logo.png': LOGO,
    'lib/deep/old.c': old,
  });
  await api.project.changeSettings({ 'wifi.ssid': 'attic' });
  await api.web.importDropped([{ name: 'index.htm', bytes: Uint8Array.of(65), time: 0 }]);
  await api.files.remove({ path: 'lib' });
  await api.files.remove({ path: 'build' });

  expect(await api.history.list()).toHaveLength(3);
  expect(await kept('flyport.json')).toEqual([['panel', SETTINGS]]);
  expect(await kept('Web pages/logo.png')).toEqual([['panel', undefined]]);
  expect(await kept('lib/deep/old.c')).toEqual([['delete', '// café\n']]);
  for (const version of await api.history.list()) await api.history.restore(version);
  expect(readFileSync(join(directory, 'lib/deep/old.c'))).toEqual(old);
  expect(readFileSync(join(directory, 'Web pages/logo.png'))).toEqual(Buffer.from(LOGO));
});

test("when the project's folder has gone, its files have, and their texts can be kept", async () => {
  const { api, directory, kept } = await openProject();
  const path = 'taskFlyport.c';
  rmSync(directory, { recursive: true });
  await expect(api.files.read({ path })).rejects.toMatchObject({ place: { file: path } });
  await api.history.keep({ path, reason: 'delete', text: 'first' });
  expect((await api.history.list()).map(({ reason }) => reason)).toEqual(['delete']);
  mkdirSync(directory);
  expect(await kept(path)).toEqual([['delete', 'first']]);
});

test('a history that cannot be written is reported, and the save goes ahead', async () => {
  const home = temporaryFolder({ '.flyport-ide/history': 'a file in the way' });
  const { api } = await openProject({}, home);
  const failure = new Promise((resolve) => api.history.on('failed', resolve));
  expect(await api.files.save({ path: 'taskFlyport.c', text: 'second' })).toMatchObject({
    isSaved: true,
  });
  expect(await failure).toContain('history: cannot write');
});

test('the history is bounded in number, size and age', async () => {
  const folder = temporaryFolder();
  const store = new VersionStore(folder, { ...HISTORY_LIMITS, versions: 2, totalBytes: 100 });
  const add = (path, reason, text, to = store) =>
    to.add('project', path, reason, Buffer.from(text));
  const left = async () => (await store.list('project')).map((one) => `${one.path} ${one.reason}`);

  await add('a.c', 'conflict', 'theirs');
  for (const text of ['1', '2', '3']) await add('a.c', 'save', text);
  expect(await left()).toEqual(['a.c save', 'a.c save', 'a.c conflict']);
  await add('a.c', 'delete', 'x'.repeat(99));
  expect(await left()).toEqual(['a.c delete', 'a.c save']);
  await add('b.c', 'save', 'b', new VersionStore(folder, { ...HISTORY_LIMITS, ageMs: -60_000 }));
  expect(readdirSync(folder)).toEqual([]);
});
