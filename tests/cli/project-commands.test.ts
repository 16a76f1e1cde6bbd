import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createProgram } from '../../electron/cli/program.ts';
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
  expect(await run('new', 'aux', '--board', 'wifi')).toMatchObject({
    status: 1,
    stderr: 'aux: error: cannot create the project. Windows reserves the name "aux".\n',
  });
  expect(readdirSync(cwd)).toEqual(['a b']);
  expect((await run('examples')).stdout).toMatch(/^blank +\w/);
});

it.each([
  ['new x', '--board'],
  ['new x --board gprs', 'wifi, wifi-g, ethernet'],
  ['build', 'missing required argument'],
  ['build x --out taskFlyport.c', 'would be lost'],
  ['run x --for 5', 'a number with a unit'],
  ['run x --pin 5=1', 'p5=1'],
  ['run x --adc 1=high', 'CHANNEL=VOLTS'],
  ['run x.hex --vcd ./x.hex', 'given twice'],
  ['run x --forward 8080', 'HOST_PORT:BOARD_PORT'],
  ['run x --host api.test', 'NAME=HOST'],
  ['run x --network wide', 'isolated, open'],
  ['run x --loss 101', '0 to 100'],
  ['flash x', '--port'],
  ['pins x --set p1', 'then =, then the value'],
  ['run x --quick', 'unknown option'],
])('takes "flyport %s" for wrong usage', async (line, message) => {
  const program = createProgram();
  for (const command of program.commands) command.configureOutput({ writeErr: () => undefined });
  await expect(program.parseAsync(line.split(' '), { from: 'user' })).rejects.toMatchObject({
    code: expect.stringMatching(/^commander\./),
    message: expect.stringContaining(message),
  });
});

it('exits with 2 after wrong usage', async () => {
  expect(await flyport(['biuld'], { cwd: temporaryFolder() })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('neither a command nor a folder'),
  });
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
