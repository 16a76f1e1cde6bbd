import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openProject } from '../../electron/project/project.ts';
import { MAIN_BOARD } from '../../shared/boards/board-name.ts';
import { flyport, useBundledCommand } from '../support/command.ts';
import { temporaryFolder } from '../support/folders.ts';
import { connectServices } from '../support/services.ts';
import { installSamples, readSample, samplePath } from './samples.ts';

useBundledCommand();

test('flyport.json and its secrets open with every value', async () => {
  const { settings, warnings } = await openProject(samplePath('greenhouse'));
  expect(settings).toMatchObject(JSON.parse(readSample('greenhouse/flyport.json')));
  expect(settings).toMatchObject(JSON.parse(readSample('greenhouse/flyport.secrets.json')));
  expect(warnings).toEqual([]);
});

test('settings that the release accepted still open, however doubtful they are', async () => {
  const { settings } = await openProject(samplePath('doubtful'));
  expect(settings).toMatchObject(JSON.parse(readSample('doubtful/flyport.json')));
});

test("the emulator's state gives today's firmware all three memories", async () => {
  const cwd = temporaryFolder({ 'board.state': readSample('board.state') });
  cpSync(samplePath('greenhouse'), join(cwd, 'greenhouse'), { recursive: true });
  const options = ['--fast', '--until', 'done', '--for', '5s', '--state', 'board.state'];
  const { status, stdout, stderr } = await flyport(['run', 'greenhouse', ...options], { cwd });
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/program flash: 2\s+SPI flash: 2\s+EEPROM: 2\s/);
});

test('preferences, LAN settings and unsaved edits are found in the home folder', async () => {
  const [homeDirectory, directory] = [temporaryFolder(), temporaryFolder()];
  installSamples(homeDirectory, directory);
  const stored = JSON.parse(readFileSync(join(homeDirectory, '.flyport-ide/state.json'), 'utf8'));
  const { api } = await connectServices({ homeDirectory });
  expect((await api.app.info()).preferences).toMatchObject(stored.preferences);

  // Only a recent project may be opened without being picked.
  await api.project.open({ directory });
  expect((await api.network.state({ boardName: MAIN_BOARD })).settings).toMatchObject(
    stored.lans[directory],
  );
  const { text, version } = await api.files.read({ path: 'soil.h' });
  expect(await api.drafts.list({ directory })).toMatchObject({
    drafts: [{ path: 'soil.h', text: `${text}// Wet above 80 %, at 20 °C`, diskVersion: version }],
    unreadable: [],
  });
});
