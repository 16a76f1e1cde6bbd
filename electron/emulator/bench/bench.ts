import type { BenchView } from '../../../shared/bench/bench-state.ts';
import { pinNumber } from '../../../shared/bench/part-fields.ts';
import { listWords } from '../../../shared/list-words.ts';
import {
  descriptorOf,
  type Part,
  type PartKind,
  type PartOf,
  savedValueOf,
} from '../../../shared/bench/part.ts';
import { boardProblem } from '../../../shared/bench/wiring.ts';
import type { PinWarning } from '../../../shared/boards/pin-state.ts';
import { findIoPin } from '../../../shared/boards/pins.ts';
import { InputError } from '../../../shared/diagnostic.ts';
import type { BenchSettings } from '../../../shared/settings/bench.ts';
import type { Board } from '../board/board.ts';
import { type AttachedPart, Leads } from '../parts/attached-part.ts';
import { attachButton } from '../parts/button.ts';
import { attachEeprom } from '../parts/eeprom.ts';
import { attachLed } from '../parts/led.ts';
import { attachPotentiometer } from '../parts/potentiometer.ts';
import { attachServo } from '../parts/servo.ts';
import { attachSwitch } from '../parts/switch.ts';
import { attachThermometer } from '../parts/thermometer.ts';
import { PinProbe } from './pin-probe.ts';
import { PowerMeter } from './power-meter.ts';

type Attach<Settings> = (part: Settings, leads: Leads) => AttachedPart;

const ATTACH: { [Kind in PartKind]: Attach<PartOf<Kind>> } = {
  led: attachLed,
  button: attachButton,
  switch: attachSwitch,
  potentiometer: attachPotentiometer,
  servo: attachServo,
  eeprom: attachEeprom,
  thermometer: attachThermometer,
};

/** By the id of the part. */
export type PartMemories = ReadonlyMap<string, Uint8Array>;

interface Placed {
  part: Part;
  leads: Leads;
  attached: AttachedPart;
}

/** All that needs the part to be attached afresh when it changes. */
const wiringOf = (part: Part): string =>
  JSON.stringify({ ...part, label: undefined, value: undefined });

/** The parts and instruments around a board. */
export class Bench {
  private readonly placed = new Map<string, Placed>();
  private readonly probes = new Map<number, PinProbe>();
  private readonly warnings: PinWarning[] = [];
  private readonly powerMeter: PowerMeter;

  /** `savedMemories` is what `memories` gave in an earlier run. */
  constructor(
    private readonly board: Board,
    private readonly savedMemories: PartMemories = new Map(),
  ) {
    this.powerMeter = new PowerMeter(board.processor);
    board.onWarning((warning) => this.warnings.push(warning));
  }

  /** At any time. What has not changed is not disturbed, and what the board lacks is left off. */
  arrange({ parts, trace }: BenchSettings): void {
    const fitting = parts.filter((part) => !boardProblem(part, this.board.id));
    for (const [id, { leads }] of this.placed) {
      if (fitting.some((part) => part.id === id)) continue;
      leads.disconnect();
      this.placed.delete(id);
    }
    for (const part of fitting) this.place(part);
    this.probe(trace.map(pinNumber).filter((pin) => findIoPin(this.board.id, pin)));
  }

  /** Throws an `InputError` unless the part can be set to that value. */
  check(id: string, value: number): void {
    const operable = [...this.placed.values()].filter(({ attached }) => attached.operate);
    const part = operable.find((placed) => placed.part.id === id)?.part;
    const range = part && descriptorOf(part.kind).range;
    if (!range) {
      const ids = operable.map((placed) => placed.part.id);
      const hint = ids.length > 0 ? ` Try ${listWords(ids, 'or')}.` : '';
      throw new InputError(`The bench has no part "${id}" that can be set.${hint}`);
    }
    const { min, max, isWhole } = range;
    if (value >= min && value <= max && (!isWhole || Number.isInteger(value))) return;
    throw new InputError(`${id} takes ${min} ${isWhole ? 'or' : 'to'} ${max}, not ${value}.`);
  }

  operate(id: string, value: number): void {
    this.check(id, value);
    this.placed.get(id)?.attached.operate?.(value);
  }

  /** Brightness, power and the trace cover the time since the previous call. */
  sample(): BenchView {
    return {
      readings: Object.fromEntries(
        [...this.placed].map(([id, { attached }]) => [id, attached.read()]),
      ),
      trace: [...this.probes.values()].map((probe) => probe.take()),
      power: this.powerMeter.take(),
      warnings: [...this.warnings],
    };
  }

  /** Those of parts that were left off in this run are handed on. */
  memories(): PartMemories {
    const memories = new Map(this.savedMemories);
    for (const [id, { attached }] of this.placed) {
      if (attached.memory) memories.set(id, attached.memory);
    }
    return memories;
  }

  private place(part: Part): void {
    const before = this.placed.get(part.id);
    const value = savedValueOf(part);
    if (before && wiringOf(before.part) === wiringOf(part)) {
      if (value !== undefined && value !== savedValueOf(before.part))
        before.attached.operate?.(value);
      before.part = part;
      return;
    }
    before?.leads.disconnect();
    const leads = new Leads(this.board);
    const attached = (ATTACH[part.kind] as Attach<Part>)(part, leads);
    const kept = before?.attached.memory ?? this.savedMemories.get(part.id);
    if (kept) attached.memory?.set(kept.subarray(0, attached.memory.length));
    if (value !== undefined) attached.operate?.(value);
    this.placed.set(part.id, { part, leads, attached });
  }

  private probe(pins: number[]): void {
    for (const [pin, probe] of this.probes) {
      if (pins.includes(pin)) continue;
      probe.remove();
      this.probes.delete(pin);
    }
    for (const pin of pins) {
      if (!this.probes.has(pin)) this.probes.set(pin, new PinProbe(this.board, pin));
    }
  }
}
