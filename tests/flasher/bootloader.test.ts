import { describe, expect, test } from 'vitest';
import { withBootloader } from '../../electron/flasher/board-image.ts';
import { buildBootloader } from '../../electron/flasher/build-bootloader.ts';
import { erasePacket, probePacket, writePacket } from '../../electron/flasher/protocol.ts';
import { FlashImage } from '../../shared/firmware/flash-image.ts';
import { EmulatedLink } from '../support/emulated-link.ts';
import { BOOTLOADER, differences, fill, program, SAVED_SETTING, usedBoard } from './boards.ts';

const HELLO = Uint8Array.of(0xc1);
const ANSWER = '\xee\x01\x31K';
const row = (word: number) => new Array(64).fill(word);

async function say(link: EmulatedLink, bytes: Uint8Array) {
  await link.write(bytes);
  return link.listen(60);
}

async function greeted() {
  const link = usedBoard();
  expect(await say(link, HELLO)).toBe(ANSWER);
  return link;
}

describe('leaving', () => {
  test('starts the program after 2.98 s of silence, and keeps the settings', async () => {
    const link = usedBoard();
    expect(await link.listen(2970)).toBe('');
    expect(await link.listen(20)).toBe('o');
    expect(link.flash[0x2a000 / 2]).toBe(SAVED_SETTING);
  });

  test('starts it at once on any other first byte', async () => {
    expect(await say(usedBoard(), Uint8Array.of(0x41))).toBe('o');
  });

  test('keeps listening on a board without a program', async () => {
    const link = new EmulatedLink(BOOTLOADER);
    expect(await link.listen(7000)).toBe('');
    expect(await say(link, HELLO)).toBe(ANSWER);
  });

  test('erases the settings after a write, unless a reset comes first', async () => {
    for (const isReset of [false, true]) {
      const link = await greeted();
      expect(await say(link, writePacket(0x8000, row(1)))).toBe('K');
      if (isReset) link.board.processor.reset('pin');
      expect(await link.listen(3100)).toBe('o');
      expect(link.flash[0x2a000 / 2]).toBe(isReset ? SAVED_SETTING : 0xffffff);
    }
  });

  test.each([
    ['wifi-g', false],
    ['ethernet', true],
  ] as const)(
    'upgrades %s from external flash if the jump is blank',
    async (board, isRelocated) => {
      const bootloader = buildBootloader(board);
      const update = fill(program('u'), 0x10000, 0x10100, () => 0xabcdef);
      const expected = withBootloader(update, bootloader, 'update.hex');
      const blank = fill(
        new FlashImage(bootloader.words.slice()),
        0x29bfc,
        0x29c00,
        () => 0xffffff,
      );
      const link = new EmulatedLink(blank, board);
      const stored = isRelocated ? expected : update;
      const external = Buffer.from(link.board.chips.flash!.memory.buffer, 0x1c0000);
      for (let word = 0; word < 256_512 / 3; word++)
        external.writeUIntLE(stored.get(2 * word), 3 * word, 3);
      expect(await link.listen(11_000)).toBe('u');
      expect(differences(link.flash, expected)).toEqual([]);
    },
  );
});

describe('packets', () => {
  test('an erase waits for the next accepted write, through every refusal', async () => {
    const link = await greeted();
    expect(await say(link, writePacket(0x400, row(0xabcdef)))).toBe('V');
    expect(await say(link, erasePacket(0x8000))).toBe('K');
    expect(await say(link, writePacket(0x400, row(0)).with(9, 1))).toBe('N');
    expect(await say(link, writePacket(0x29c00, row(0)))).toBe('P');
    expect(await say(link, writePacket(0x29bc0, row(0)))).toBe('P');
    expect(await say(link, probePacket(0))).toBe('U');
    expect(link.flash[0x480 / 2]).toBe(0x123456);
    expect(await say(link, writePacket(0x400, row(0xabcdef)))).toBe('K');
    expect(await say(link, writePacket(0x500, row(7)))).toBe('K');
    expect([0x400, 0x480, 0x500].map((at) => link.flash[at / 2])).toEqual([0xabcdef, 0xffffff, 7]);
  });

  test('forces the reset jump', async () => {
    const link = await greeted();
    await say(link, erasePacket(0));
    expect(await say(link, writePacket(0, row(0x040200)))).toBe('K');
    expect([...link.flash.subarray(0, 3)]).toEqual([0x049c00, 0x000002, 0x040200]);
  });

  test('does not guard the configuration page, even from a short write', async () => {
    const link = await greeted();
    const before = link.flash[0x2abfe / 2];
    expect(await say(link, Uint8Array.of(0x02, 0xab, 0x80, 0x02, 0x01, 0xd0))).toMatch(/[KV]/);
    expect(link.flash[0x2abfe / 2]).not.toBe(before);
  });

  test('takes a second hello as the start of a packet', async () => {
    const link = await greeted();
    expect(await say(link, HELLO)).toBe('');
    expect(await say(link, erasePacket(0))).toBe('N');
  });
});
