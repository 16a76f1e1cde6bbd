import { expect, test } from 'vitest';
import { readHexBytes, addToHistory } from './send-line.ts';

test('hex is read as people write it, and anything else is refused', () => {
  expect([...readHexBytes(' 48650d, 0xFF a ')]).toEqual([0x48, 0x65, 13, 255, 10]);
  for (const text of ['4G', '123', '0x']) expect(() => readHexBytes(text)).toThrow('is not hex');
});

test('the history has each line once, and stays small', () => {
  expect(['a', 'b', '', 'a', 'x'.repeat(20_000)].reduce(addToHistory, [])).toEqual(['a', 'b']);
  expect(
    Array.from({ length: 300 }, (_, index) => `${index}`).reduce(addToHistory, []),
  ).toHaveLength(100);
});
