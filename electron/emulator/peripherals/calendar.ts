/** The RTCC's time and alarm values: eight BCD bytes, in the order of its register window. */

export const [SECOND, MINUTE, HOUR, WEEKDAY, DAY, MONTH, YEAR] = [0, 1, 2, 3, 4, 5, 6];
/** The bits that exist in each byte. */
export const FIELD_BITS = [0x7f, 0x7f, 0x3f, 0x07, 0x3f, 0x1f, 0xff, 0x00];

const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** For each AMASK from 1 up, the bits of each byte that must match. */
const COMPARED_BITS: readonly (readonly number[])[] = [
  [],
  [0x0f],
  [0xff],
  [0xff, 0x0f],
  [0xff, 0xff],
  [0xff, 0xff, 0xff],
  [0xff, 0xff, 0xff, 0xff],
  [0xff, 0xff, 0xff, 0, 0xff],
  [0xff, 0xff, 0xff, 0, 0xff, 0xff],
];

function fromBcd(byte: number): number {
  return (byte >> 4) * 10 + (byte & 15);
}

/** Counts a field up; true when it has gone past `last` and starts again at `first`. */
function countUp(time: Uint8Array, field: number, first: number, last: number): boolean {
  const wraps = fromBcd(time[field]) >= last;
  const value = wraps ? first : fromBcd(time[field]) + 1;
  time[field] = (Math.floor(value / 10) << 4) | (value % 10);
  return wraps;
}

/** The chip knows the years 2000 to 2099, in which every fourth is a leap year. */
function daysInMonth(time: Uint8Array): number {
  const month = fromBcd(time[MONTH]);
  return month === 2 && fromBcd(time[YEAR]) % 4 === 0 ? 29 : (DAYS_IN_MONTH[month - 1] ?? 31);
}

export function addSecond(time: Uint8Array): void {
  const newDay =
    countUp(time, SECOND, 0, 59) && countUp(time, MINUTE, 0, 59) && countUp(time, HOUR, 0, 23);
  if (!newDay) return;
  countUp(time, WEEKDAY, 0, 6);
  if (countUp(time, DAY, 1, daysInMonth(time)) && countUp(time, MONTH, 1, 12)) {
    countUp(time, YEAR, 0, 99);
  }
}

/** Whether the alarm is due at the start of this second. Mask 0 is due every half second. */
export function alarmMatches(time: Uint8Array, alarm: Uint8Array, mask: number): boolean {
  if (mask === 0) return true;
  const compared = COMPARED_BITS.at(mask - 1);
  return compared?.every((bits, field) => ((time[field] ^ alarm[field]) & bits) === 0) ?? false;
}
