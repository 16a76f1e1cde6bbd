import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Transcript } from './transcript.ts';

const received = (text, timeMs = 0) => ({ kind: 'received', timeMs, bytes: Buffer.from(text) });

test('a reader of any pace gets the stream in order, and is told what it missed', () => {
  const step = fc.record({
    bytes: fc.uint8Array({ maxLength: 50, size: 'max' }),
    isSent: fc.boolean(),
    reads: fc.boolean(),
  });
  const property = fc.property(
    fc.integer({ min: 1, max: 80 }),
    fc.array(step, { size: 'medium' }),
    (capacity, steps) => {
      const transcript = new Transcript(capacity);
      const all = [];
      let position = 0;
      steps.forEach(({ bytes, isSent, reads }, timeMs) => {
        const kind = isSent ? 'sent' : 'received';
        transcript.append({ kind, timeMs, bytes });
        all.push(...[...bytes].map((byte) => kind + byte));
        if (!reads) return;
        const { chunks, skippedBytes, next } = transcript.read(position);
        expect(skippedBytes).toBe(Math.max(0, all.length - position - capacity));
        const got = chunks.flatMap((chunk) => [...chunk.bytes].map((byte) => chunk.kind + byte));
        expect(got).toEqual(all.slice(position + skippedBytes));
        position = next;
      });
    },
  );
  fc.assert(property, { seed: 4, numRuns: 60 });
});

test('each line keeps the time at which it began, however it was cut up', () => {
  const transcript = new Transcript();
  ['a', 'b\n', 'c', 'd\ne'].forEach((text, timeMs) => transcript.append(received(text, timeMs)));
  const chunks = [...transcript.chunks()].map(
    ({ timeMs, bytes }) => `${timeMs}${Buffer.from(bytes)}`,
  );
  expect(chunks).toEqual(['0ab\n', '2c', '3d\ne']);
});

test('a reader that is far behind skips ahead, and is given a little at a time', () => {
  const transcript = new Transcript();
  transcript.append(received('x'.repeat(1_000_000)));
  expect(transcript.read(0, 200_000)).toMatchObject({
    skippedBytes: 800_000,
    next: 865_536,
    end: 1_000_000,
  });
  transcript.clear();
  expect(transcript.read()).toMatchObject({ chunks: [], skippedBytes: 0 });
});
