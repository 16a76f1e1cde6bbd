import { CYCLES_PER_SECOND } from './pic24/memory-map.ts';

const NANOSECONDS_PER_CYCLE = 1e9 / CYCLES_PER_SECOND;

/** `x` is a level that is not known. */
export type VcdLevel = 0 | 1 | 'x';

/** VCD refers to a signal by a short run of printable characters. */
const identifierOf = (pin: number): string => String.fromCharCode('A'.charCodeAt(0) + pin);

/** Writes pin levels as a Value Change Dump (IEEE 1364), to be taken piece by piece. */
export class VcdTrace {
  private text: string;
  private nanoseconds = 0;

  constructor(initialLevels: ReadonlyMap<number, VcdLevel>) {
    const pins = [...initialLevels];
    this.text = [
      '$version Flyport IDE $end',
      '$timescale 1ns $end',
      '$scope module flyport $end',
      ...pins.map(([pin]) => `$var wire 1 ${identifierOf(pin)} p${pin} $end`),
      '$upscope $end',
      '$enddefinitions $end',
      '#0',
      '$dumpvars',
      ...pins.map(([pin, level]) => `${level}${identifierOf(pin)}`),
      '$end\n',
    ].join('\n');
  }

  get length(): number {
    return this.text.length;
  }

  record(pin: number, level: VcdLevel, cycle: number): void {
    this.advanceTo(cycle);
    this.text += `${level}${identifierOf(pin)}\n`;
  }

  /** At the end of a run, this shows how long the last levels lasted. */
  advanceTo(cycle: number): void {
    const nanoseconds = Math.round(cycle * NANOSECONDS_PER_CYCLE);
    if (nanoseconds <= this.nanoseconds) return;
    this.nanoseconds = nanoseconds;
    this.text += `#${nanoseconds}\n`;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text;
  }
}
