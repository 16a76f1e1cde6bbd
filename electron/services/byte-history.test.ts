import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteHistory } from './byte-history.ts';

test('holds exactly the end of all that was appended', () => {
  const chunks = fc.array(fc.uint8Array({ maxLength: 40, size: 'max' }));
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 30 }), chunks, (capacity, appended) => {
      const history = new ByteHistory(capacity);
      appended.forEach((chunk) => history.append(chunk));
      expect([...history.read()]).toEqual([...Buffer.concat(appended).subarray(-capacity)]);
      history.clear();
      expect(history.read()).toHaveLength(0);
    }),
    { seed: 1 },
  );
});
