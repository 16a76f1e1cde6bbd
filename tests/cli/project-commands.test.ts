import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { flyport, startFlyport, useBundledCommand } from '../support/command.ts';
import { temporaryFolder } from '../support/folders.ts';
import { HAS_SIGNALS } from '../support/system.ts';

useBundledCommand();

it('creates a project, and reads and changes its settings', async () => {
  const cwd = temporaryFolder();
  const run = (...args: string[]) => flyport(args, { cwd });
  expect(await run('new', 'a b', '--board', 'ethernet')).toMatchObject({ status: 0, stderr: '' });
  expect(await run('config', 'a b', 'board')).toMatchObject({ status: 0, stdout: 'ethernet\n' });
  expect(await run('config', 'a b', 'uart.ports', '3')).toMatchObject({ status: 0, stdout: '' });
  expect(JSON.parse((await run('config', 'a b')).stdout)).toMatchObject({
    board: 'ethernet',
    services: { debugUart: true },
    uart: { ports: 3 },
  });

  const saved = readFileSync(join(cwd, 'a b', 'flyport.json'), 'utf8');
  expect(await run('config', 'a b', 'uart.ports', '-1')).toMatchObject({
    status: 1,
    stderr: 'error: uart.ports must be a whole number from 1 to 4, not -1\n',
  });
  expect(await run('config', 'a b', 'uart.prots')).toMatchObject({ status: 1, stdout: '' });
  expect(await run('new', 'a b', '--board', 'wifi')).toMatchObject({ status: 1 });
  expect(readFileSync(join(cwd, 'a b', 'flyport.json'), 'utf8')).toBe(saved);
  expect((await run('examples')).stdout).toMatch(/^blank +\w/);
});

it.each([
  ['biuld', 'neither a command nor a folder'],
  ['new x', '--board'],
  ['new x --board gprs', 'wifi, wifi-g, ethernet'],
  ['build', 'missing required argument'],
  ['build x --out taskFlyport.c', 'would be lost'],
  ['run x --for 5', 'a number with a unit'],
  ['run x --pin 5=1', 'p5=1'],
  ['run x --adc 1=high', 'CHANNEL=VOLTS'],
  ['run x --quick', 'unknown option'],
])('takes "flyport %s" for wrong usage', async (line, message) => {
  const cwd = temporaryFolder();
  expect(await flyport(line.split(' '), { cwd })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(readdirSync(cwd)).toEqual([]);
});

it.each([
  ['is missing', {}],
  ['does not start', { electron: '' }],
])("serves the IDE to a browser where Electron's binary %s", async (_, files) => {
  const env = { DISPLAY: ':0', ELECTRON_OVERRIDE_DIST_PATH: temporaryFolder(files) };
  const { child, printed, ended } = startFlyport([temporaryFolder({ 'taskFlyport.c': '' })], {
    env,
  });
  const address = (await printed('\n')).trim();
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\//);

  const second = await flyport(['--port', new URL(address).port]);
  expect(second).toMatchObject({ status: 1, stderr: expect.stringContaining('is in use') });
  child.kill('SIGINT');
  expect(await ended).toMatchObject({
    status: HAS_SIGNALS ? 0 : null,
    stderr: expect.stringMatching(/^No desktop window, as Electron.*\n$/),
  });
});
