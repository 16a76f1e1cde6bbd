import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { withBootloader } from '../../electron/flasher/board-image.ts';
import { readIntelHex, writeIntelHex } from '../../shared/firmware/intel-hex.ts';
import { BOOTLOADER, differences, fill, program, usedFlash } from '../flasher/boards.ts';
import { plugInBoard } from '../support/board-on-port.ts';
import { compileExample } from '../support/build-firmware.ts';
import { flyport, startFlyport, useBundledCommand } from '../support/command.ts';
import { temporaryFolder, writeFiles } from '../support/folders.ts';
import { plugInPort } from '../support/pseudo-terminal.ts';
import { HAS_PSEUDO_TERMINALS } from '../support/system.ts';

useBundledCommand();

const soon = <Value>(read: () => Value) => expect.poll(read, { timeout: 60_000 });

async function boardIn(folder: string) {
  const board = await plugInBoard(join(folder, 'port'), usedFlash());
  onTestFinished(board.unplug);
  return board;
}

test.runIf(HAS_PSEUDO_TERMINALS)(
  'flash builds an example and writes it through a pseudo-terminal',
  async () => {
    const cwd = temporaryFolder();
    await compileExample(join(cwd, 'demo'), 'blink');
    const board = await boardIn(cwd);
    const { status, stdout, stderr } = await flyport(['flash', 'demo', '--port', board.path], {
      cwd,
    });
    expect(status, stderr).toBe(0);
    expect(stderr).toMatch(/erases the network settings[^]*\[#{30}\] 100%/);
    expect(stdout).toContain('written and verified');

    const built = readIntelHex(readFileSync(join(cwd, 'demo', 'build', 'demo.hex')), 'demo.hex');
    expect(differences(board.link.flash, withBootloader(built, BOOTLOADER, 'demo.hex'))).toEqual(
      [],
    );
    expect(await board.runFor(3300)).toContain('Blink 1');
  },
);

test.runIf(HAS_PSEUDO_TERMINALS)('each failure has its own message', async () => {
  const large = writeIntelHex(fill(program('n'), 0x29bf0, 0x29c10, () => 0));
  const cwd = temporaryFolder({ 'new.hex': writeIntelHex(program('n')), 'large.hex': large });
  const board = await boardIn(cwd);
  async function expectFailure(args: string[], message: RegExp) {
    const { status, stderr } = await flyport(['flash', ...args], { cwd });
    expect(stderr).toMatch(message);
    expect(status).toBe(1);
  }
  await expectFailure(['large.hex', '--port', 'gone'], /^large.hex: error: .* into the bootloader/);
  await expectFailure(['new.hex', '--port', 'gone'], /There is no port gone/);

  const args = ['new.hex', '--port', board.path];
  board.isListening = false;
  await expectFailure([...args, '--wait', '100ms'], /reset button\.\.\.\n.*No answer/);

  board.isListening = true;
  board.deafAfter = 200;
  const unplugged = expectFailure(args, /was unplugged.*flash it again/);
  await soon(() => board.link.sentBytes).toBeGreaterThan(200);
  await board.unplug();
  await unplugged;
});

test.runIf(HAS_PSEUDO_TERMINALS)(
  'run --bootloader takes a download, and --state keeps it',
  async () => {
    const files = { 'old.hex': writeIntelHex(program('o')), 'bare.hex': writeIntelHex(BOOTLOADER) };
    const cwd = temporaryFolder(files);
    const options = ['--bootloader', '--state', 'state'];
    const boot = async (file: string, time: string) =>
      (await flyport(['run', file, ...options, '--fast', '--for', time], { cwd })).stdout;
    expect([await boot('old.hex', '2.9s'), await boot('old.hex', '3.1s')]).toEqual(['', 'o']);

    // Without a program the bootloader listens for as long as the flasher takes to start.
    const device = await plugInPort(join(cwd, 'port'));
    onTestFinished(device.unplug);
    const board = startFlyport(['run', 'bare.hex', ...options, '--until', 'n'], { cwd });
    board.child.stdin.on('error', () => undefined);
    device.fromComputer.pipe(board.child.stdin);
    board.child.stdout.pipe(device.toComputer, { end: false });
    writeFiles(cwd, { 'new.hex': writeIntelHex(program('n')) });
    const flashed = await flyport(['flash', 'new.hex', '--port', device.path, '--wait', '1m'], {
      cwd,
    });
    expect(flashed.status, flashed.stderr).toBe(0);
    expect((await board.ended).status).toBe(0);

    expect(await boot('bare.hex', '3.1s')).toBe('n');
  },
);

test.runIf(HAS_PSEUDO_TERMINALS)(
  'monitor joins stdin and stdout to a port, through an unplug',
  async () => {
    const path = join(temporaryFolder(), 'port');
    const first = await plugInPort(path);
    onTestFinished(first.unplug);
    first.fromComputer.pipe(first.toComputer);
    const { child, printed, ended } = startFlyport(['monitor', '--port', path], {
      input: 'echo\n',
    });
    let messages = '';
    child.stderr.on('data', (text) => (messages += text));
    await printed('echo\n');
    expect((await flyport(['monitor', '--port', path])).stderr).toMatch(/is busy/);

    await first.unplug();
    await soon(() => messages).toMatch(/unplugged/);
    const second = await plugInPort(path);
    onTestFinished(second.unplug);
    await soon(() => messages).toMatch(/at 19200 baud[^]*unplugged[^]*Connected/);
    second.toComputer.write('back');
    await printed('back');
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ status: 0, stdout: 'echo\nback' });
  },
);

test('ports needs no other program', async () => {
  const { status, stdout } = await flyport(['ports', '--json'], { env: { PATH: '' } });
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toBeInstanceOf(Array);
});
