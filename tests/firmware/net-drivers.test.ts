import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checksum } from '../../electron/emulator/network/packets/ipv4.ts';
import { BOARD_IDS } from '../../shared/boards/board-id.ts';
import { buildFirmware, startBoard } from '../support/firmware.ts';
import { startNetwork } from '../support/network.ts';

const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');
const files = {
  'taskFlyport.c': read('programs/net-driver.c'),
  'driver.h': read('../../resources/framework/net/driver.h'),
};
const OWN = Buffer.from('021122334455', 'hex');
const PEER = Buffer.from('02aabbccddee', 'hex');

test.each(BOARD_IDS)('%s moves frames of every size about in its chip', async (id) => {
  const settings = { network: { mac: '02:11:22:33:44:55' } };
  const board = startBoard(await buildFirmware({ board: id, files, settings }));
  board.runUntil('ready');
  board.runFor(10);
  const sent: Buffer[] = [];
  board.medium.transmitted.listen((frame) => sent.push(Buffer.from(frame)));
  const frameOf = (to: Buffer, from: Buffer, type: number, payload: Buffer) =>
    Buffer.concat([to, from, Buffer.of(0, type), payload]);

  // Together they go round the Ethernet controller's ring more than once.
  for (const length of [46, 47, 1500, ...Array.from({ length: 24 }, (_, n) => 1499 - 31 * n)]) {
    const payload = Buffer.from(Array.from({ length }, (_, n) => n * length + (n >> 8)));
    const sum = Buffer.of(checksum(payload) >> 8, checksum(payload));
    const replies = [payload, payload, ...(id === 'wifi' ? [] : [sum])];
    board.medium.deliver(frameOf(PEER, PEER, 9, payload));
    board.medium.deliver(frameOf(OWN, PEER, 9, payload));
    board.runWhile(() => sent.length < replies.length, 100);
    expect(sent.splice(0).map((frame) => frame.toString('hex'))).toEqual(
      replies.map((reply, n) => frameOf(PEER, OWN, n + 1, reply).toString('hex')),
    );
  }

  // More than the chip has room for: some are lost, and it goes on working.
  for (let n = 0; n < 30; n++) board.medium.deliver(frameOf(OWN, PEER, 9, Buffer.alloc(1500, n)));
  board.runFor(100);
  expect(sent.splice(0).length).toBeLessThan(60);
  board.medium.deliver(frameOf(OWN, PEER, 9, Buffer.alloc(50, 0xee)));
  board.runFor(10);
  expect(sent[0]).toEqual(frameOf(PEER, OWN, 1, Buffer.alloc(50, 0xee)));
  expect(board.chips.faults).toEqual([]);
});

const idleEthernet = () =>
  buildFirmware({
    board: 'ethernet',
    files: { 'taskFlyport.c': '#include "taskFlyport.h"\nvoid FlyportTask() {}' },
  });

test('the Ethernet board keeps trying a chip that fails to start, or resets later', async () => {
  const net = startNetwork(await idleEthernet());
  const { board } = net;
  const hasLease = () => board.readVariable('DHCPAssigned') === 1;
  board.chips.ethernet!.setSupplied(false);
  await net.until('The network chip does not answer');
  await net.runFor(1500);
  board.chips.ethernet!.setSupplied(true);
  await net.until(hasLease, 2000);
  expect(net.status.address?.mac).toBe('00:04:a3:46:50:0e');
  for (const isSupplied of [false, true]) board.chips.ethernet!.setSupplied(isSupplied);
  await net.until(() => !hasLease(), 2000);
  await net.until(hasLease, 3000);
  expect(board.chips.faults).toEqual([]);
});

test('the Ethernet board follows its cable', async () => {
  const net = startNetwork(await idleEthernet(), { cablePlugged: false });
  const { board } = net;
  await net.runFor(300);
  expect([board.readVariable('MACLinked'), net.frames]).toEqual([0, []]);
  for (let round = 0; round < 2; round++) {
    net.change({ cablePlugged: true });
    await net.until(() => net.frames.length > 0 && board.readVariable('DHCPAssigned') === 1, 5000);
    expect(board.readVariable('MACLinked')).toBe(1);
    net.change({ cablePlugged: false });
    await net.until(() => board.readVariable('MACLinked') === 0, 100);
    net.frames.length = 0;
  }
  expect(board.chips.faults).toEqual([]);
});
