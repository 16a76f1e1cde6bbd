import { expect, test } from 'vitest';
import { clockTime } from '../../../shared/terminals/terminal.ts';
import { createWriter, MAX_LINE_LENGTH } from './formatters.ts';

const chunk = (data, timeMs = 0, kind = 'received') => ({ kind, timeMs, bytes: Buffer.from(data) });

function format(options, ...chunks) {
  const writer = createWriter({ view: 'text', timestamps: false, isForScreen: false, ...options });
  return chunks.map((each) => writer.format(each)).join('') + writer.finish();
}

test('text keeps a character that was cut in two, and stamps lines where they begin', () => {
  const chunks = [
    chunk([0x61, 0xc3], 1),
    chunk([0xa9, 10, 98], 2),
    chunk('Lost.', 3, 'event'),
    chunk('go\r', 4, 'sent'),
  ];
  const [a, b, c, d] = [1, 2, 3, 4].map(clockTime);
  expect(format({ timestamps: true }, ...chunks)).toBe(`${a} aé\n${b} b\n${c} ── Lost.\n${d} go\n`);
});

test('an endless line is broken on the screen only, unless it is written over', () => {
  const endless = 'x'.repeat(3 * MAX_LINE_LENGTH);
  expect(format({}, chunk(endless))).toBe(endless);
  expect(format({ isForScreen: true }, chunk(endless)).split('\n')).toHaveLength(3);
  expect(format({ isForScreen: true }, chunk('50 %\r'.repeat(5000)))).not.toContain('\n');
});

test('hex has offsets, and a new row after a pause and for what was sent', () => {
  const chunks = [
    chunk('0123456789'),
    chunk('abcdef\x1b', 1),
    chunk([255], 900),
    chunk('A', 901, 'sent'),
  ];
  expect(
    format({ view: 'hex' }, ...chunks)
      .replace(/ +/g, ' ')
      .split('\n'),
  ).toEqual([
    '000000 30 31 32 33 34 35 36 37 38 39 61 62 63 64 65 66 0123456789abcdef',
    '000010 1B .',
    '000011 FF .',
    ' sent 41 A',
    '',
  ]);
});
