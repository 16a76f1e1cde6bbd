import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readExample } from '../../electron/project/examples.ts';
import type { BoardId } from '../../shared/boards/board-id.ts';
import { buildFirmware } from '../support/firmware.ts';
import { startFtpServer } from '../support/ftp-server.ts';
import { type NetworkOptions, startNetwork, type TestNetwork } from '../support/network.ts';
import { CLIENT_BOARDS } from './clients.ts';

const BUTTON = 5;

async function runExample(name: string, board: BoardId, options?: NetworkOptions, dhcp = true) {
  const { files, settings } = await readExample(name);
  const firmware = await buildFirmware({
    files: Object.fromEntries(files),
    settings: { ...settings, network: { dhcp } },
    board,
  });
  return startNetwork(firmware, options);
}

async function pressButton(net: TestNetwork) {
  net.board.drivePin(BUTTON, 0);
  await net.runFor(100);
  net.board.drivePin(BUTTON, 1);
}

describe.each(CLIENT_BOARDS)('on the %s board', (board) => {
  it('the mail example works offline, on Ethernet with a fixed address', async () => {
    const net = await runExample('mail', board, {}, board !== 'ethernet');
    await net.until('Sent: The Flyport is online');
    await net.runFor(100);
    await pressButton(net);
    await net.until('Sent: Somebody is at the door');
    expect(net.mail).toMatchObject([
      { from: 'flyport@example.com', to: ['you@example.com'], subject: 'The Flyport is online' },
      { text: expect.stringMatching(/up for \d+ s/) },
    ]);
  });

  it('the FTP example appends to its log and reads it back', async () => {
    const { folder, address } = await startFtpServer();
    const [log, earlier] = [join(folder, 'readings.txt'), 'Channel 1 reads 7\r\n'.repeat(5)];
    writeFileSync(log, earlier);
    const net = await runExample('ftp', board, { hosts: { 'ftp.example.com:21': address } });
    await net.until(`bytes:\r\n${earlier}`);
    expect(readFileSync(log, 'utf8')).toBe(earlier + (await net.until('\n')));
  });

  it('the time example prints each second', async () => {
    const net = await runExample('time', board);
    const second = async () =>
      Number(/2024-05-17 12:00:(\d\d) UTC/.exec(await net.until('UTC'))![1]);
    expect((await second()) + 1).toBe(await second());
  });
});

it('the sleep example wakes by button and by alarm, and does no work in between', async () => {
  const net = await runExample('sleep', 'wifi');
  const { processor } = net.board;
  const fallAsleep = async () => {
    for (const step of ['Online', 'Hibernating', 'Sleeping']) await net.until(step);
    await net.until(() => processor.powerState === 'sleep');
  };
  await fallAsleep();
  const [instructions, frames] = [processor.instructions, net.frames.length];
  await net.runFor(1000);
  expect([processor.instructions, net.frames.length]).toEqual([instructions, frames]);
  await pressButton(net);
  await net.until('Woken by the button');
  await fallAsleep();
  await net.until('Woken by the alarm');
  await net.until('Online');
});
