import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Searcher } from './searcher.ts';

const ENDLESS = '(q+)+x';

function startSearcher(timeLimitMs) {
  const searcher = new Searcher(timeLimitMs);
  onTestFinished(() => searcher.dispose());
  const options = { isRegex: true, isCaseSensitive: false, isWholeWord: false };
  return (text) => searcher.search({ ...options, text }, ['a.txt'], async () => 'q'.repeat(60));
}

test('a pattern without end gives way to the next search', async () => {
  const search = startSearcher(600_000);
  expect((await search('q{30}')).matches).toHaveLength(2);
  const refusal = expect(search(ENDLESS)).rejects.toThrow(/later search/);
  await setImmediate();
  expect((await search('q{20}')).matches).toHaveLength(3);
  await refusal;
});

test('left alone, it is given up, and the file is named', async () => {
  await expect(startSearcher(50)(ENDLESS)).rejects.toMatchObject({
    message: expect.stringContaining('takes too long'),
    place: { file: 'a.txt' },
  });
});

test('its worker also starts from the sources, without a build', async () => {
  vi.stubEnv('FLYPORT_DIST_IS_CURRENT', undefined);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect((await startSearcher(600_000)('q{60}')).matches).toHaveLength(1);
});
