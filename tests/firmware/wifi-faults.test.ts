/** What a real radio, access point or network may do to the driver. */
import { beforeAll, describe, expect, test } from 'vitest';
import { ETHER_TYPE } from '../../electron/emulator/network/packets/ethernet.ts';
import { buildFirmware, type Firmware } from '../support/firmware.ts';
import {
  CONNECTED,
  failed,
  JOINED,
  lost,
  network,
  networks,
  NOT_CONNECTED,
  open,
  program,
  start,
  TURNED_OFF,
  wep40,
} from './wifi-rig.ts';

const RESTARTED = 'The radio has stopped answering; restarting it\r\n';

describe.each(['wifi', 'wifi-g'] as const)('%s', (id) => {
  let firmware: Firmware;
  beforeAll(async () => {
    firmware = await buildFirmware({ board: id, files: { 'taskFlyport.c': program } });
  });

  test('announces itself every 5 s, so that the access point keeps it', async () => {
    const { net, board, join } = await start(firmware, { maxIdleSeconds: 6 });
    await join(open);
    await net.runFor(500);
    net.frames.length = 0;
    await net.runFor(10_000);
    expect(net.notices).toEqual([]);
    expect(net.frames.map((frame) => Buffer.from(frame).readUInt16BE(12))).toEqual([
      ETHER_TYPE.arp,
      ETHER_TYPE.arp,
    ]);
    expect(board.output).not.toContain('Lost');
  });

  test('comes back when the access point drops it as idle', async () => {
    const { net, join } = await start(firmware, { maxIdleSeconds: 1 });
    await join(open);
    await net.until(lost(3), 2000);
    await net.until(JOINED, 1000);
    expect(net.notices).toEqual([expect.stringContaining('sent nothing for 1 s')]);
  });

  test('gets a lease where broadcast replies never come', async () => {
    const { net, join } = await start(firmware, { lostReplies: 'broadcast' });
    await join(open);
    await net.until('New IP Address: 192.168.1.100', 2000);
  });

  test('stays awake for its lease and for the renewal, and dozes in between', async () => {
    const options = { lostReplies: 'while-dozing', leaseSeconds: 4 } as const;
    const { net, board, call, join } = await start(firmware, options);
    await call('p1');
    await join(open);
    await net.until('New IP Address: 192.168.1.100', 500);
    await net.until(() => board.chips.radio!.power === 'asleep', 100);
    await net.runFor(4500);
    expect(board.hasPrinted('New IP Address')).toBe(false);
  });

  test('goes on trying after a loss with reason 0', async () => {
    const { net, join } = await start(firmware);
    await join(wep40, 1, 'fiver');
    net.change({ accessPointOn: false });
    net.change({ accessPointOn: true, networks: [network(wep40, 'wep', 'other', 2)] });
    await net.until(failed(3));
    net.change({ networks });
    await net.until(JOINED, 3000);
  });

  test('waits for room while a scan holds frames back, and ignores their echoes', async () => {
    const { net, board, call, join } = await start(firmware);
    await join(open);
    await net.until(() => board.readVariable('DHCPAssigned') === 1);
    await call('s');
    expect((await call('u5')).printed).toMatch(/5$/);
    await net.until('Scan Results Ready');
    expect((await call('U')).printed).toMatch(/^0$/);
  });

  test.runIf(id === 'wifi-g')('takes any flag for the end of a move', async () => {
    const { board, join, expectEcho } = await start(firmware);
    board.chips.radio!.mixesUpMoveFlags = true;
    await join(open);
    await expectEcho();
    expect(board.output).not.toContain(RESTARTED);
  });

  test('keeps trying a radio that fails to start, and then does what it was asked', async () => {
    const { net, board, call, attempt, expectAnswer, status } = await start(
      firmware,
      {},
      ({ chips }) => chips.radio!.setSupplied(false),
    );
    expect(board.output).toContain('The network chip does not answer');
    await attempt(open);
    await call('e');
    await net.runFor(5000);
    expect(status()).toBe(TURNED_OFF);
    board.chips.radio!.setSupplied(true);
    await net.until(JOINED, 10_000);
    await expectAnswer();
  });

  test('leaves a radio that fails to start alone once the program turns it off', async () => {
    const { net, board, call, status } = await start(firmware, {}, ({ chips }) =>
      chips.radio!.setSupplied(false),
    );
    await call('h');
    board.chips.radio!.setSupplied(true);
    await net.runFor(2000);
    expect([status(), board.chips.radio!.power]).toEqual([TURNED_OFF, 'off']);
  });

  test.each(['resets', 'locks up'])(
    'restarts an idle radio that %s, and goes on as before',
    async (fault) => {
      const { net, board, call, join, expectAnswer, status } = await start(firmware);
      const radio = board.chips.radio!;
      await call('p1');
      await join(open);
      await call('e');
      await call('nNot in use yet');
      await net.runFor(100);
      if (fault === 'locks up') radio.lockUp();
      else for (const isSupplied of [false, true]) radio.setSupplied(isSupplied);
      await net.until(RESTARTED, 15_000);
      expect(await net.until(JOINED, 1000)).toContain('Enable PS-Poll');
      await net.until(() => board.readVariable('DHCPAssigned') === 1);
      await expectAnswer();
      expect(status()).toBe(CONNECTED);
    },
  );

  test('ends a scan that the radio never finishes', async () => {
    const { net, board, call, status } = await start(firmware);
    await call('s');
    for (const isSupplied of [false, true]) board.chips.radio!.setSupplied(isSupplied);
    await net.until('Scan Results Ready,0results', 6000);
    await net.runFor(200);
    expect([status(), board.chips.radio!.power]).toEqual([NOT_CONNECTED, 'awake']);
  });

  test('hibernates for long enough to revive the radio, even if WFOn follows at once', async () => {
    const { board, call } = await start(firmware);
    board.chips.radio!.lockUp();
    expect((await call('O')).status).toBe(NOT_CONNECTED);
  });
});
