import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { buildFirmware } from '../support/firmware.ts';
import { START_UNIX_MS } from '../support/network.ts';
import { CLIENT_BOARDS, startClient } from './clients.ts';

const NTP_PORT_OFFSET = 36;
const isTimeRequest = (frame: Uint8Array) =>
  frame.length === 90 && Buffer.from(frame).readUInt16BE(NTP_PORT_OFFSET) === 123;

describe.each(CLIENT_BOARDS)('the time on the %s board', (id) => {
  it.each([START_UNIX_MS, Date.UTC(2040, 0, 1)])(
    'follows the server from %d ms',
    async (startUnixMs) => {
      const { board, net, call } = await startClient(id, { startUnixMs });
      for (const ms of [500, 2300]) {
        await net.runFor(ms);
        const seconds = (await call('SNTPGetUTCSeconds')) >>> 0;
        const lag = (startUnixMs + board.nowMs) / 1000 - seconds;
        expect(lag).toBeGreaterThan(-0.05);
        expect(lag).toBeLessThan(1.05);
      }
      expect(net.frames.filter(isTimeRequest)).toHaveLength(1);
    },
  );

  it('counts from start-up while no answer comes, and asks again', async () => {
    const { board, net, call } = await startClient(id, {}, (network) =>
      network.board.medium.transmitted.listen((frame) => {
        if (isTimeRequest(frame) && network.frames.filter(isTimeRequest).length === 1)
          network.change({ lossPercent: 100 });
      }),
    );
    await net.runFor(3000);
    expect(Math.abs((await call('SNTPGetUTCSeconds')) - board.nowMs / 1000)).toBeLessThan(1.1);
    net.change({ lossPercent: 0 });
    await net.until(() => net.frames.filter(isTimeRequest).length === 2, 18_000);
    await net.runFor(100);
    expect(await call('SNTPGetUTCSeconds')).toBeGreaterThan(START_UNIX_MS / 1000);
  });
});

it('asks again after ten minutes, also when its count of milliseconds wraps', async () => {
  const { board, net, call } = await startClient('wifi');
  const { address } = board.firmware.debugInfo.symbols.find(({ name }) => name === 'overflows')!;
  const { buffer, byteOffset } = board.processor.data;
  const overflows = Buffer.from(buffer, byteOffset + address, 4);
  /** Puts the board's clock forward, and not the server's. Gives the requests so far. */
  async function skip(seconds: number) {
    overflows.writeUInt32LE(overflows.readUInt32LE() + Math.round((seconds * 62_500) / 2 ** 16));
    await net.runFor(200);
    return net.frames.filter(isTimeRequest).length;
  }
  const lead = async () => (await call('SNTPGetUTCSeconds')) - (START_UNIX_MS + board.nowMs) / 1000;

  await net.runFor(200);
  expect([await skip(2 ** 32 / 1000 - 300), await skip(595)]).toEqual([2, 2]);
  expect(Math.abs((await lead()) - 595)).toBeLessThan(2);
  expect(await skip(6)).toBe(3);
  expect(Math.abs(await lead())).toBeLessThan(1.1);
});

it('computes MD5 for lengths around the ends of blocks, in pieces of any size', async () => {
  const { call, buffer } = await startClient('ethernet');
  for (const length of [0, 1, 55, 56, 63, 64, 65, 119, 120, 300]) {
    const bytes = Buffer.from(Array.from({ length }, (_, index) => index * 37 + length));
    const digest = await buffer(16);
    await call('hash', bytes, length, 1 + (length % 70), digest.at);
    expect(digest.bytes()).toEqual(createHash('md5').update(bytes).digest());
  }
});

it('links no client that a program does not use, and warns of a clock that is never set', async () => {
  const build = (body: string) =>
    buildFirmware({
      files: { 'taskFlyport.c': `#include "taskFlyport.h"\nvoid FlyportTask() {${body}}` },
    });
  const clientFiles = ({ debugInfo }) =>
    new Set(debugInfo.symbols.flatMap(({ file }) => /clients\/(.*)/.exec(file)?.[1] ?? []));
  expect(clientFiles(await build(''))).toEqual(new Set());
  const timed = await build('SNTPGetUTCSeconds();');
  expect(clientFiles(timed)).toEqual(new Set(['sntp.c']));
  expect(timed.diagnostics[0].message).toContain('services.sntp');
});
