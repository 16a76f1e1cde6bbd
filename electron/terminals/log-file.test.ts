import { readFileSync } from 'node:fs';
import { PassThrough, Writable } from 'node:stream';
import { expect, test } from 'vitest';
import { clockTime } from '../../shared/terminals/terminal.ts';
import { temporaryFolder } from '../../tests/support/folders.ts';
import { LogFile } from './log-file.ts';

const received = (text, timeMs = 0) => ({
  kind: 'received',
  timeMs,
  bytes: Buffer.from(text, 'latin1'),
});

test('timestamps go before each line, other bytes stay, and no log replaces another', async () => {
  const folder = temporaryFolder();
  const [log, other] = await Promise.all(
    [0, 1].map(() => LogFile.create(folder, 'TCP a/b:80', true)),
  );
  log.write(received('a\xff\r\nb', 5));
  log.write({ ...received('typed'), kind: 'sent' });
  log.write(received('c\n', 6));
  log.write(received('d', 7));
  await Promise.all([log.close(), other.close()]);
  expect(other.path).not.toBe(log.path);
  const [first, last] = [5, 7].map(clockTime);
  expect(readFileSync(log.path, 'latin1')).toBe(`${first} a\xff\r\n${first} bc\n${last} d`);
});

test('a slow disk makes the source wait, and a full one is reported', async () => {
  const disk = new PassThrough({ highWaterMark: 4 });
  const behind = new LogFile('slow.log', disk, false).write(received('0123456789'));
  expect(behind).toBeInstanceOf(Promise);
  expect(String(disk.read())).toBe('0123456789');
  await behind;

  const write = (_bytes, _encoding, done) => done(Object.assign(new Error(), { code: 'ENOSPC' }));
  const log = new LogFile('full.log', new Writable({ write }), false);
  const failure = new Promise((resolve) => log.onFailure(resolve));
  await log.write(received('x'));
  expect(await failure).toBe('cannot write: the disk is full');
  await log.close();
});
