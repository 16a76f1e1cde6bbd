import { expect, test } from 'vitest';
import { ChipRig, transact } from '../../../tests/support/chip-rig.ts';
import { SpiFlash } from './spi-flash.ts';

function setUp({ unprotected = true } = {}) {
  const rig = new ChipRig();
  const flash = new SpiFlash(rig);
  const send = (...bytes: number[]) => transact(flash, ...bytes);
  if (unprotected) for (const command of [[0x50], [0x01, 0]]) send(...command);
  return { rig, flash, send, status: () => send(0x05, 0)[1] };
}

test('tells its identity, and starts protected', () => {
  const { rig, send, status } = setUp({ unprotected: false });
  expect(send(0x90, 0, 0, 0, 0, 0).slice(4)).toEqual([0xbf, 0x41]);
  expect(send(0x9f, 0, 0, 0).slice(1)).toEqual([0xbf, 0x25, 0x41]);
  expect(status()).toBe(0x1c);
  send(0x06);
  send(0x02, 0, 0, 0, 1);
  expect([send(0x03, 0, 0, 0, 0)[4], rig.takeReports()]).toEqual([
    0xff,
    'SPI flash: a protected block was written or erased',
  ]);
});

test('programs words until told to stop, and reads round its end', () => {
  const { rig, send, status } = setUp();
  send(0x06);
  send(0xad, 0, 0, 0, 1, 2);
  expect(status()).toBe(0x43);
  rig.wait(10);
  send(0xad, 3, 4);
  rig.wait(10);
  send(0x04);
  expect(send(0x0b, 0x1f, 0xff, 0xff, 0, 0, 0, 0, 0, 0).slice(5)).toEqual([0xff, 1, 2, 3, 4]);
  expect([status(), rig.reports]).toEqual([0, []]);
});

test.each([
  [[0x20, 1, 0x23, 0x45], 0x12000, 0x13000],
  [[0x52, 1, 0x23, 0x45], 0x10000, 0x18000],
  [[0xd8, 1, 0x23, 0x45], 0x10000, 0x20000],
  [[0xc7], 0, 0x200000],
])('erases with %j, which takes time', (command, start, end) => {
  const { rig, flash, send, status } = setUp();
  flash.memory.fill(0);
  send(0x06);
  send(...command);
  rig.wait(17_000);
  expect(status()).toBe(1);
  rig.wait(20_000);
  const erased = [flash.memory.indexOf(0xff), flash.memory.lastIndexOf(0xff) + 1];
  expect([status(), ...erased]).toEqual([0, start, end]);
});

test.each([
  ['without a write enable', [[0x02, 0, 0, 0, 1]]],
  ['still writing or erasing', [[0x06], [0x20, 0, 0, 0], [0x03, 0, 0, 0, 0]]],
  ['without its sector being erased', [[0x06], [0x02, 0, 0, 1, 0x0f]]],
  ['must be 4 bytes long', [[0x06], [0x20, 0, 0]]],
  ['without being unlocked', [[0x01, 0x1c]]],
  ['not modelled: Command 0x70', [[0x70]]],
])('reports "%s"', (report, commands) => {
  const { rig, flash, send } = setUp();
  flash.memory[1] = 0xf1;
  for (const command of commands) send(...command);
  expect(rig.reports).toEqual([expect.stringContaining(report)]);
});
