import { expect, test } from 'vitest';
import { FlashImage } from '../../shared/firmware/flash-image.ts';
import { withBootloader } from './board-image.ts';
import { buildBootloader } from './build-bootloader.ts';
import { planDownload } from './download-plan.ts';

function imageWith(words: Record<number, number> = {}) {
  const image = new FlashImage();
  const all = { 0: 0x040200, 2: 0, 0x200: 0x37ffff, 0x2abfc: 0xfaee, 0x2abfe: 0x3e7f, ...words };
  for (const [address, word] of Object.entries(all)) image.set(Number(address), word);
  return image;
}

const packetsOf = (image: FlashImage) =>
  planDownload(image, 'a.hex').pages.flatMap(({ packets }) =>
    packets.map((packet) => Buffer.from(packet).toString('hex')),
  );

test('the packets are those that the protocol gives as examples', () => {
  const packets = packetsOf(imageWith());
  expect(packets).toContain('0000000101fe');
  expect(packets.slice(-2)).toEqual([
    '029800010164',
    `029b8002c1${'ff'.repeat(186)}040002000000d4`,
  ]);
  expect(packets[3]).toMatch(/^00000002c104009c000200ff/);
});

test('both jumps lead their pages, blank rows are left out, and blank pages are erased', () => {
  const packets = packetsOf(imageWith({ 0x780: 1, 0x1000: 0xffffff, 0x29800: 1, 0x29bfa: 1 }));
  expect(
    packets.map((packet) => `${packet.slice(0, 6)} ${packet[7] === '1' ? 'erase' : 'write'}`),
  ).toEqual([
    ...['029800 erase', '029b80 write'],
    ...['000000 erase', '000000 write', '000200 write'],
    ...['000400 erase', '000780 write'],
    ...['001000 erase', '001000 write'],
    ...['029800 erase', '029b80 write', '029800 write'],
  ]);
});

test.each([
  [{ 0x29bfc: 0 }, /reaches into the bootloader.*0x29bfc/i],
  [{ 0x29ffe: 0xffffff }, /reaches into the bootloader/],
  [{ 0x2a400: 1 }, /reaches past the bootloader/],
  [{ 0x2abf8: 1 }, /reaches past the bootloader/],
  [{ 0: 0xffffff }, /no jump at address 0/],
  [{ 2: 0xffffff }, /no jump at address 0/],
  [{ 0: 0x049c00, 2: 2 }, /into the bootloader/],
  [{ 0: 0x040400 }, /has no program/],
])('refuses %o', (words, message) => {
  expect(() => planDownload(imageWith(words), 'a.hex')).toThrow(message);
});

test('a file with its own bootloader is emulated as it is, and never sent', () => {
  const own = imageWith({ 0: 0x049c00, 2: 2, 0x29c00: 0x37ffff });
  expect(withBootloader(own, buildBootloader('wifi'), 'a.hex')).toBe(own);
  expect(() => planDownload(own, 'a.hex')).toThrow(/holds a bootloader/);
});
