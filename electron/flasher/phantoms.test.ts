import { expect, test } from 'vitest';
import { seededRandom } from '../../tests/flasher/boards.ts';
import { chooseProbe, completesFatalPhantom, splitAtFatalPhantoms } from './phantoms.ts';
import { erasePacket, writePacket } from './protocol.ts';

const BLANK_ROW = writePacket(0x400, new Array(64).fill(0xffffff));
const checksumOf = (bytes: number[]) => -bytes.reduce((a, b) => a + b) & 0xff;

function rowWith(header: number[]) {
  const packet = BLANK_ROW.slice();
  packet.set([...header, checksumOf(header)], 20);
  return packet;
}

test.each([
  ['the configuration page', [2, 0xa8, 0, 2, 1], [25, 173]],
  ['page 0', [0, 3, 0x80, 0xfe, 1], [25, 173]],
  ["the application's jump", [2, 0x9b, 0x80, 2, 1], [25, 173]],
  ['the rest of the program', [0, 4, 0, 2, 1], [198]],
  ['nothing, being an erase', [2, 0xa8, 0, 3, 1], [198]],
])('data that reads as a write to %s', (_name, header, lengths) => {
  const packet = rowWith(header);
  const parts = splitAtFatalPhantoms(packet);
  expect(parts.map(({ length }) => length)).toEqual(lengths);
  expect(Uint8Array.from(Buffer.concat(parts))).toEqual(packet);
});

test('a real write to page 0 is no phantom', () => {
  expect(splitAtFatalPhantoms(writePacket(0, new Array(64).fill(0xffffff)))).toHaveLength(1);
});

test('a stray write that the next packet would complete is seen, and no probe completes one', () => {
  const openWrite = (next: Uint8Array) => {
    const header = [2, 0xab, 0, 2, 1 + next.length];
    return Uint8Array.of(...header, checksumOf([...header, ...next]));
  };
  const erase = erasePacket(0x800);
  expect(completesFatalPhantom(openWrite(erase), erase)).toBe(true);
  expect(completesFatalPhantom(BLANK_ROW, erase)).toBe(false);

  const usual = chooseProbe(BLANK_ROW)!;
  for (let length = 1; length <= usual.length; length++) {
    const trap = openWrite(usual.subarray(0, length));
    expect(completesFatalPhantom(trap, usual)).toBe(true);
    expect(completesFatalPhantom(trap, chooseProbe(trap)!)).toBe(false);
  }
});

test('there is a probe to follow any row', () => {
  const random = seededRandom(7);
  const patterns = [
    () => random(256),
    () => random(4),
    // Every byte is a count that ends its phantom just inside the probe.
    (index: number) => 198 - index + random(2),
    (index: number) => 198 - index + random(9),
  ];
  for (let round = 0; round < 4000; round++) {
    const sent = Uint8Array.from({ length: 198 }, (_, index) => patterns[round % 4](index));
    expect(chooseProbe(sent), `round ${round}`).toBeDefined();
  }
});
