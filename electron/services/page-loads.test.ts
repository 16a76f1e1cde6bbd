import { expect, test } from 'vitest';
import { PageLoads } from './page-loads.ts';

test('the page in the frame is told from its parts, and from frames within it', () => {
  const loads = new PageLoads();
  const ask = (url: string, from: string, kind = 'iframe') =>
    loads.note({ url, headers: { host: 'h', referer: `http://h${from}`, 'sec-fetch-dest': kind } });
  ask('/menu.htm', '/first.htm');
  ask('/second.htm?a=1', '/first.htm');
  ask('/inner.htm', '/second.htm?a=1');
  ask('/innermost.htm', '/inner.htm');
  ask('/logo.png', '/other.htm', 'image');
  expect(loads.takePath()).toBe('/second.htm?a=1');
  expect(loads.takePath()).toBeUndefined();
});
