import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeText, encodeText, toCompilerBytes } from './text-encoding.ts';

const TEXT = 'char *price = "5 € à";\nint x;\n';
const CRLF = TEXT.replaceAll('\n', '\r\n');
const WINDOWS = Buffer.from(CRLF.replace('€', '\x80'), 'latin1');

it.each([
  ['utf-8', false, '\n', Buffer.from(TEXT)],
  ['utf-8', true, '\r\n', Buffer.from(`\ufeff${CRLF}`)],
  ['utf-8', false, '\r', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['utf-16le', true, '\r\n', Buffer.from(`\ufeff${CRLF}`, 'utf16le')],
  ['utf-16be', true, '\n', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['utf-16le', false, '\n', Buffer.from(TEXT, 'utf16le')],
  ['utf-16be', false, '\n', Buffer.from(TEXT, 'utf16le').swap16()],
  ['windows-1252', false, '\r\n', WINDOWS],
])('reads and writes back %s (mark: %s, line end: %j)', (encoding, bom, lineEnd, bytes) => {
  const { text, form } = decodeText(bytes);
  expect({ text, form }).toEqual({ text: TEXT, form: { encoding, bom, lineEnd } });
  expect(encodeText(text, form)).toEqual(bytes);
});

it('loses no byte of a file in an unknown code page', () => {
  const byte = fc.integer({ min: 0, max: 255 }).filter((value) => value !== 13);
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 60 }), (values) => {
      const bytes = Buffer.from([47, 47, ...values]);
      const { text, form } = decodeText(bytes);
      expect(encodeText(text, form)).toEqual(bytes);
    }),
    { seed: 1, numRuns: 500 },
  );
});

it('does not take stray NUL bytes for UTF-16', () => {
  expect(decodeText(Buffer.from('int x;\0\0\0\0\0\0\0\0')).form.encoding).toBe('utf-8');
});

it('refuses what cannot be read or saved, with the place', () => {
  expect(() => encodeText('\n// Ω', decodeText(WINDOWS).form, 'a.c')).toThrow(
    expect.objectContaining({ place: { file: 'a.c', line: 2 } }),
  );
  expect(() => decodeText(Buffer.from([0xff, 0xfe, 0, 0, 65, 0, 0, 0]))).toThrow('UTF-32');
  expect(() => decodeText(Buffer.from([0xff, 0xfe, 65]))).toThrow('cut short');
});

it('gives the compiler UTF-8 for UTF-16, and otherwise the bytes of the file', () => {
  const compiled = (bytes: Buffer) => toCompilerBytes(bytes, 'a.c');
  expect(compiled(Buffer.from(`\ufeff${CRLF}`, 'utf16le'))).toEqual(Buffer.from(TEXT));
  expect(compiled(Buffer.from(`\ufeff${CRLF}\x1a`))).toEqual(Buffer.from(TEXT));
  expect(compiled(WINDOWS)).toEqual(Buffer.from(TEXT.replace('€', '\x80'), 'latin1'));
});
