import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Library, long } from './library.ts';
import { disagreements, sample } from './samples.ts';

const library = await Library.load();
const { memory } = library;
const DAY_MS = 86_400_000;

function stored(words: Iterable<number>) {
  const bytes = Buffer.from(Int16Array.from(words).buffer);
  const address = library.allocate(bytes.length);
  bytes.copy(memory, address);
  return address;
}

const fieldsAt = (address: number) =>
  Array.from({ length: 9 }, (_, at) => memory.readInt16LE(address + 2 * at));
const gmtime = (seconds: number) => library.call('gmtime', stored(long(seconds))).unsigned;

function fieldsOf(seconds: number) {
  const date = new Date(seconds * 1000);
  const year = date.getUTCFullYear();
  const time = [date.getUTCSeconds(), date.getUTCMinutes(), date.getUTCHours()];
  const dayOfYear = Math.floor((date.getTime() - Date.UTC(year, 0)) / DAY_MS);
  return [
    ...time,
    date.getUTCDate(),
    date.getUTCMonth(),
    year - 1900,
    date.getUTCDay(),
    dayOfYear,
    0,
  ];
}

function strftime(format: string, when: string, room = 200) {
  const text = library.allocate(room);
  const length = library.call('strftime', text, room, format, gmtime(Date.parse(when) / 1000)).int;
  return memory.toString('latin1', text, text + length);
}

test('gmtime and mktime agree with the calendar over all of time_t', () => {
  const newYears = Array.from({ length: 136 }, (_, at) => Date.UTC(1902 + at, 0) / 1000);
  const moments = [
    -(2 ** 31),
    2 ** 31 - 1,
    ...newYears.flatMap((s) => [s - 1, s]),
    ...sample(fc.integer(), 1000),
  ];
  const actual = (seconds: number) => fieldsAt(gmtime(seconds)).join();
  expect(disagreements(moments, actual, (seconds) => fieldsOf(seconds).join())).toEqual([]);
  const back = (seconds: number) => library.call('mktime', stored(fieldsOf(seconds))).long;
  expect(disagreements(moments, back, (seconds) => seconds)).toEqual([]);
});

test('mktime carries fields that are out of range', () => {
  const field = fc.integer({ min: -400, max: 400 });
  for (const [second, minute, hour, day, month] of sample(
    fc.tuple(field, field, field, field, field),
    200,
  )) {
    const date = stored([second, minute, hour, day, month, 90, 0, 0, -1]);
    const seconds = Date.UTC(1990, month, day, hour, minute, second) / 1000;
    expect([library.call('mktime', date).long, fieldsAt(date)]).toEqual([
      seconds,
      fieldsOf(seconds),
    ]);
  }
});

test('mktime refuses a date that time_t cannot hold', () => {
  for (const fields of [
    [8, 14, 3, 19, 0, 138],
    [0, 0, 0, 1, 0, 1],
    [0, 0, 0, 1, 0, 32767],
  ]) {
    expect(library.call('mktime', stored([...fields, 0, 0, 0])).long).toBe(-1);
  }
});

test.each([
  ['%a %A %b %B %p', '2013-09-04T15:06:07Z', 'Wed Wednesday Sep September PM'],
  ['%c|%x|%X', '2013-09-04T15:06:07Z', 'Wed Sep  4 15:06:07 2013|09/04/13|15:06:07'],
  [
    '%F %r %j %C%Ey %u%w %z %Z 5%%',
    '2012-12-30T00:06:07Z',
    '2012-12-30 12:06:07 AM 365 2012 70 +0000 UTC 5%',
  ],
  ['%G %V %U %W', '2012-12-31T00:00:00Z', '2013 01 53 53'],
  ['%g %V %U %W', '2021-01-03T00:00:00Z', '20 53 01 00'],
])('strftime %s', (format, when, text) => expect(strftime(format, when)).toBe(text));

test('strftime gives nothing when the text does not fit', () => {
  expect([strftime('%Y', '2013', 5), strftime('%Y', '2013', 4)]).toEqual(['2013', '']);
});

test('ctime and difftime', () => {
  expect(library.text(library.call('ctime', stored(long(0))).unsigned)).toBe(
    'Thu Jan  1 00:00:00 1970\n',
  );
  expect(library.call('difftime', long(-(2 ** 31)), long(2 ** 30)).float).toBe(-3 * 2 ** 30);
});
