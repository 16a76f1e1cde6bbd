import { InvalidArgumentError, Option } from 'commander';
import { BOARD_IDS } from '../../shared/boards/board-id.ts';
import type { TimedStimulus } from '../../shared/emulation.ts';
import { MAX_BAUD_RATE, MIN_BAUD_RATE } from '../../shared/serial.ts';

const NUMBER = String.raw`\d+(?:\.\d*)?|\.\d+`;
const MS_PER_UNIT: Record<string, number> = { ms: 1, s: 1000, m: 60_000 };

export function boardOption(description: string): Option {
  return new Option('--board <board>', description).choices(BOARD_IDS);
}

export function parseDurationMs(text: string): number {
  const match = new RegExp(`^(${NUMBER}) ?(ms|s|m)$`).exec(text.trim().toLowerCase());
  const milliseconds = match ? Number(match[1]) * MS_PER_UNIT[match[2]] : NaN;
  if (!Number.isFinite(milliseconds)) {
    throw new InvalidArgumentError('A time is a number with a unit: 250ms, 1.5s or 2m.');
  }
  return milliseconds;
}

function parseTime(text: string | undefined): number {
  return text === undefined ? 0 : parseDurationMs(text);
}

/** `p5=1`, `p5=0@1.5s`, or `p5=z@2s` to let the pin go. */
export function parsePinStimulus(text: string): TimedStimulus {
  const match = /^p(\d{1,3})=([01z])(?:@(.*))?$/.exec(text.trim().toLowerCase());
  if (!match) throw new InvalidArgumentError('Write it as p5=1, p5=0@1.5s or p5=z@2s.');
  const level = match[2] === 'z' ? 'released' : match[2] === '1' ? 1 : 0;
  return { kind: 'pin', pin: Number(match[1]), level, atMs: parseTime(match[3]) };
}

/** `1=1.024` or `1=1.024@2s`. */
export function parseAdcStimulus(text: string): TimedStimulus {
  const match = new RegExp(`^(\\d{1,3})=(${NUMBER})v?(?:@(.*))?$`).exec(text.trim().toLowerCase());
  if (!match) throw new InvalidArgumentError('Write it as CHANNEL=VOLTS: 1=1.024 or 1=0.5@2s.');
  const [, channel, volts, time] = match;
  return { kind: 'adc', channel: Number(channel), volts: Number(volts), atMs: parseTime(time) };
}

/** `button1=1@2s` or `thermometer1=-5.5`. */
export function parsePartStimulus(text: string): TimedStimulus {
  const match = new RegExp(`^([\\w-]+)=(-?(?:${NUMBER}))(?:@(.*))?$`).exec(text.trim());
  if (!match) throw new InvalidArgumentError('Write it as ID=VALUE: knob=75 or button1=1@2s.');
  return { kind: 'part', id: match[1], value: Number(match[2]), atMs: parseTime(match[3]) };
}

export function parseText(text: string): string {
  if (text === '') throw new InvalidArgumentError('It must not be empty.');
  return text;
}

export function parseOutputPath(text: string): string {
  if (/\.(c|h|s|inc|conf)$|(^|[\\/])(flyport(\.secrets)?\.json|httpprint\.idx)$/i.test(text)) {
    throw new InvalidArgumentError("That is the name of a project's file, which would be lost.");
  }
  return parseText(text);
}

export function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535) {
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  }
  return Number(text);
}

export function parseSeed(text: string): number {
  if (!/^\d{1,9}$/.test(text))
    throw new InvalidArgumentError('A seed is a number of 1 to 9 digits.');
  return Number(text);
}

export function serialPortOption(): Option {
  return new Option('--port <port>', 'the serial port: /dev/ttyUSB0, COM3 (see `flyport ports`)')
    .argParser(parseText)
    .makeOptionMandatory();
}

export function parseBaudRate(text: string): number {
  const rate = /^\d+$/.test(text) ? Number(text) : NaN;
  if (rate >= MIN_BAUD_RATE && rate <= MAX_BAUD_RATE) return rate;
  throw new InvalidArgumentError(
    `A baud rate is a number from ${MIN_BAUD_RATE} to ${MAX_BAUD_RATE}.`,
  );
}

/** For an option that may be given more than once. */
export function repeatable<Value>(
  parse: (text: string) => Value,
): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}
