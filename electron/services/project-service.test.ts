import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../tests/support/folders.ts';
import { connectServices } from '../../tests/support/services.ts';

const NEW_PROJECT = { name: 'lamp', board: 'wifi', example: 'blank' };

test("on the desktop, only a folder from the system's dialog can be used", async () => {
  const directory = temporaryFolder({ 'taskFlyport.c': '' });
  const desktop = { pickFolder: async () => directory, setMenu() {} };
  const { api } = await connectServices({ desktop });

  await expect(api.folders.browse({ path: directory })).rejects.toThrow("system's dialog");
  await expect(api.folders.confirm({ path: directory })).rejects.toThrow("system's dialog");
  await expect(api.project.open({ directory })).rejects.toThrow('not been picked');
  await expect(api.project.create({ ...NEW_PROJECT, parent: directory })).rejects.toThrow(
    'not been picked',
  );

  await api.project.open({ directory: await api.folders.pick({ title: 'Open' }) });
  expect(await api.project.current()).toMatchObject({ directory, settings: { board: 'wifi' } });
});

test("the browser's dialog takes a path in quotes, as Explorer copies it", async () => {
  const directory = temporaryFolder();
  const { api } = await connectServices();
  expect((await api.folders.browse({ path: `"${directory}"` })).path).toBe(directory);
  expect(await api.folders.confirm({ path: `"${directory}" ` })).toBe(directory);
});

test("a project's name cannot lead elsewhere, or be one that some system refuses", async () => {
  const { api, home } = await connectServices();
  const parent = (await api.app.info()).projectsDirectory;
  for (const name of ['', '..', '../lamp', 'a\\b', 'lamp.', 'COM1', 'x'.repeat(200)]) {
    await expect(api.project.create({ ...NEW_PROJECT, parent, name })).rejects.toThrow(/at name/);
  }
  await expect(api.project.openExample({ example: '../framework' })).rejects.toThrow('no example');
  expect(readdirSync(home)).toEqual([]);
});

test('each example is a new copy; recent projects and preferences outlast the host', async () => {
  const { api, home } = await connectServices();
  for (let copy = 0; copy < 3; copy++) await api.project.openExample({ example: 'blank' });
  await api.app.setPreference({ key: 'theme', value: 'dark' });
  rmSync(join(home, 'Flyport Projects', 'blank-2'), { recursive: true });

  const { api: later } = await connectServices({ homeDirectory: home });
  const recent = await later.project.recent();
  expect(recent.map(({ name }) => name)).toEqual(['blank-3', 'blank']);
  await later.project.open({ directory: recent[1].path });
  expect((await later.project.current()).name).toBe('blank');
  expect((await later.app.info()).preferences).toEqual({ theme: 'dark' });
});

test('damaged settings and a damaged state file do not keep a project shut', async () => {
  const { api } = await connectServices({
    homeDirectory: temporaryFolder({ '.flyport-ide/state.json': '{"recentDirec' }),
    projectDirectory: temporaryFolder({ 'flyport.json': '{\n"board": }' }),
  });
  const project = await api.project.current();
  expect(project.settings).toBeUndefined();
  expect(project.diagnostics).toMatchObject([{ severity: 'error', file: 'flyport.json', line: 2 }]);
});
