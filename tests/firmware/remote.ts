import { readFileSync } from 'node:fs';
import type { BoardId } from '../../shared/boards/board-id.ts';
import { CYCLES_PER_SECOND } from '../../shared/pic24/memory-map.ts';
import type { PartialSettings } from '../../shared/settings/settings.ts';
import { buildFirmware, type Firmware, TestBoard } from '../support/firmware.ts';

const ARGUMENT_COUNT = 4;
/** So that a call takes about a quarter of a millisecond. */
const BAUD = 1_000_000;

function readProgram(name: string) {
  return readFileSync(new URL(`programs/${name}`, import.meta.url), 'utf8');
}

export interface RemoteSource<Name extends string> {
  /** C expressions that may use the longs `a` to `d`, and all that `program` defines. */
  calls: Record<Name, string>;
  /** A file of programs/. */
  program?: string;
  board?: BoardId;
  settings?: PartialSettings;
}

/** `forward('IOPut(a, b)')` is the call named `IOPut`. */
export function forward<Call extends string>(...expressions: Call[]) {
  const entries = expressions.map((expression) => [expression.split('(')[0], expression]);
  return Object.fromEntries(entries) as Record<
    Call extends `${infer Name}(${string}` ? Name : Call,
    string
  >;
}

function dispatcher(expressions: string[]) {
  const cases = expressions.map((expression, index) => `case ${index}: RETURN(${expression});`);
  return `
#define RETURN(e) return __builtin_choose_expr( \\
    __builtin_types_compatible_p(__typeof__(e), void), ((e), 0), (e))
long dispatch(int call, long a, long b, long c, long d)
{
    switch (call) {
    ${cases.join('\n    ')}
    }
    return 0;
}
`;
}

/** A board whose FlyportTask does what the test asks, over the programmer's line. */
export class RemoteBoard<Name extends string> extends TestBoard {
  constructor(
    firmware: Firmware,
    private readonly names: string[],
  ) {
    super(firmware);
    // The last of start-up's lines.
    this.runUntil('New IP Address: ');
    this.runUntil('\r\n');
  }

  /** Starts a call and does not wait for it. */
  begin(name: Name, ...values: number[]) {
    const padded = Array.from({ length: ARGUMENT_COUNT }, (_, index) => values[index] ?? 0);
    this.send(`${[this.names.indexOf(name), ...padded].join(' ')}\n`);
  }

  /** Waits for the call's end, and gives its result with all that it reported. */
  finish(maxMs?: number) {
    const text = this.runUntil('result=', maxMs) + this.runUntil('\n');
    const pairs = [...text.matchAll(/(\w+)=(-?\d+)\n/g)];
    return Object.fromEntries(pairs.map(([, name, value]) => [name, Number(value)]));
  }

  call(name: Name, ...values: number[]) {
    this.begin(name, ...values);
    return this.finish().result;
  }

  reports(name: Name, ...values: number[]) {
    this.begin(name, ...values);
    const reports = this.finish();
    delete reports.result;
    return reports;
  }

  pinState(number: number) {
    return this.samplePins().find(({ pin }) => pin === number)!;
  }

  /** The edges of a pin while `action` runs. */
  trace(pin: number, action: () => void) {
    const edges: { level: number; cycle: number }[] = [];
    const stop = this.watchPin(pin, (level, cycle) => edges.push({ level, cycle }));
    action();
    stop();
    return edges;
  }

  /** The last whole period within `ms`. */
  measure(pin: number, ms: number) {
    const edges = this.trace(pin, () => this.runFor(ms));
    const last = edges.findLastIndex(({ level }) => level === 1);
    const [rise, fall, next] = edges.slice(last - 2).map(({ cycle }) => cycle);
    return { hz: CYCLES_PER_SECOND / (next - rise), duty: (100 * (fall - rise)) / (next - rise) };
  }

  pulse(pin: number, count = 1) {
    for (let turn = 0; turn < count; turn++) {
      for (const level of [1, 0] as const) {
        this.drivePin(pin, level);
        this.runFor(0.1);
      }
    }
  }
}

/** Gives a function that starts a fresh board. The firmware is built at its first use. */
export function remote<Name extends string>(source: RemoteSource<Name>) {
  const { calls, program = 'remote.h', board, settings } = source;
  let built: Promise<Firmware> | undefined;
  return async () => {
    built ??= buildFirmware({
      board,
      settings: { ...settings, uart: { debugBaud: BAUD, ...settings?.uart } },
      files: {
        'remote.h': readProgram('remote.h'),
        'remote.c': readProgram('remote.c'),
        'calls.c': readProgram(program) + dispatcher(Object.values(calls)),
      },
    });
    return new RemoteBoard<Name>(await built, Object.keys(calls));
  };
}
