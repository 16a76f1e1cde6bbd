import { expect, test } from 'vitest';
import { decodeMessage, encodeMessage } from './codec.ts';

test('typed arrays keep their type and absent values stay absent', () => {
  const message = {
    odd: 'x',
    bytes: Uint8Array.of(0, 255),
    times: Float64Array.of(0.5, -1e300),
    words: Uint32Array.of(1, 2, 0xffffffff).subarray(1),
  };
  expect(decodeMessage(encodeMessage({ ...message, absent: undefined }))).toStrictEqual(message);
});

test('bytes cost one byte each', () => {
  expect(encodeMessage({ bytes: new Uint8Array(100_000).fill(200) }).length).toBeLessThan(100_020);
});
