import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatDiagnostic, InputError } from '../diagnostic.ts';
import { FLASH_END } from '../pic24/memory-map.ts';
import { FlashImage } from './flash-image.ts';
import { MAX_HEX_FILE_BYTES, readIntelHex, writeIntelHex } from './intel-hex.ts';

const WORDS = [
  [0, 0x040200],
  [2, 0],
  [0x200, 0x123456],
  [0x2abfe, 0x3e7f],
];
const LINES = [
  ':020000040000fa',
  ':080000000002040000000000f2',
  ':04040000563412005c',
  ':020000040005f5',
  ':0457fc007f3e0000ec',
  ':00000001FF',
];
const TEXT = `${LINES.join('\r\n')}\r\n`;

function imageOf(words: number[][]) {
  const image = new FlashImage();
  for (const [address, word] of words) image.set(address, word);
  return image;
}

function record(...bytes: number[]) {
  const checksum = -bytes.reduce((sum, byte) => sum + byte) & 0xff;
  return `:${Buffer.from([...bytes, checksum]).toString('hex')}`;
}

const read = (content: string | Uint8Array) => [
  ...readIntelHex(Buffer.from(content), 'a.hex').entries(),
];

function faultOf(content: string | Uint8Array) {
  try {
    read(content);
  } catch (error) {
    if (error instanceof InputError) return formatDiagnostic(error.toDiagnostic());
    throw error;
  }
  return undefined;
}

test('writes the layout of C30', () => {
  expect(writeIntelHex(imageOf(WORDS))).toBe(TEXT);
});

test('any image survives a round trip, in records of at most 16 bytes', () => {
  const run = fc.tuple(
    fc.oneof(fc.nat(FLASH_END / 2 - 20), fc.constant(0x3ffd)),
    fc.array(fc.nat(0xffffff), { minLength: 1, maxLength: 12 }),
  );
  fc.assert(
    fc.property(fc.array(run, { minLength: 1 }), (runs) => {
      const image = imageOf(
        runs.flatMap(([start, words]) => words.map((word, i) => [2 * (start + i), word])),
      );
      const text = writeIntelHex(image);
      expect(read(text)).toEqual([...image.entries()]);
      expect(text).not.toMatch(/\w{43}/);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test.each([
  ['LF', LINES.join('\n')],
  ['CR', LINES.join('\r')],
  ['upper case', TEXT.toUpperCase()],
  ['a byte-order mark', `\ufeff${TEXT}`],
  ['blank lines and spaces', `\n${LINES.join(' \n\n\t')}`],
  ['Ctrl-Z and NUL padding', `${TEXT}\x1a\0\0`],
  ['records out of order', [3, 4, 0, 2, 1, 5].map((index) => LINES[index]).join('\n')],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16 without a mark', Buffer.from(TEXT, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['a start address', [record(4, 0, 0, 5, 0, 0, 2, 0), ...LINES].join('\n')],
  ['a segment address', LINES.with(3, record(2, 0, 0, 2, 0x50, 0)).join('\n')],
  [
    'a word split over records',
    LINES.with(2, `${record(1, 4, 0, 0, 0x56)}\n${record(3, 4, 1, 0, 0x34, 0x12, 0)}`).join('\n'),
  ],
])('reads a file with %s', (_, content) => {
  expect(read(content)).toEqual(WORDS);
});

describe('bad input', () => {
  test.each([
    [':04040000563412005d', /^a.hex:3: error: bad checksum.*0x5d.*0x5c/],
    [':040400005634', /^a.hex:3: .*cut short/],
    [':04040000563412005c00', /^a.hex:3: .*too long/],
    [':0404000056341200zz', /^a.hex:3: .*"z" is not a hexadecimal digit/],
    ['<html>', /^a.hex:3: .*not an Intel HEX record/],
    [LINES[1], /^a.hex:3: .*overlaps the record on line 2/],
    [record(4, 4, 0, 0, 1, 2, 3, 4), /^a.hex:3: .*not firmware for a PIC24FJ256GA106/],
    [record(2, 4, 0, 0, 1, 2), /^a.hex:3: .*part of a word/],
    [`${record(2, 0, 0, 4, 1, 0xf0)}\n${LINES[2]}`, /^a.hex:4: .*outside the chip's flash/],
    [record(0, 0, 0, 9), /^a.hex:3: .*record type 0x9/],
    [record(1, 0, 0, 4, 0), /^a.hex:3: .*must hold 2 bytes/],
    [LINES[5], /^a.hex:4: .*after the end record on line 3/],
  ])('%s', (line, fault) => {
    expect(faultOf(LINES.with(2, line).join('\n'))).toMatch(fault);
  });

  test('a file that is cut short, empty or huge', () => {
    expect(faultOf(LINES.slice(0, 3).join('\n'))).toMatch(/^a.hex:3: .*end record .* is missing/);
    expect(faultOf('\n')).toBe('a.hex: error: the file is empty');
    expect(faultOf(LINES[5])).toMatch(/holds no program/);
    expect(faultOf(new Uint8Array(MAX_HEX_FILE_BYTES + 1))).toMatch(/over 16 MB/);
  });

  test('a changed byte gives a clean error or the same image', () => {
    fc.assert(
      fc.property(fc.nat(TEXT.length - 1), fc.nat(255), (index, byte) => {
        const bytes = Buffer.from(TEXT);
        bytes[index] = byte;
        const fault = faultOf(bytes);
        if (fault) expect(fault).toMatch(/^a.hex:\d+: error: /);
        else expect(read(bytes)).toEqual(WORDS);
      }),
      { seed: 2, numRuns: 400 },
    );
  });
});
