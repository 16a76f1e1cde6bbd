/** The numbers in a terminal's lines, kept for the plot. */

export const MAX_SERIES = 8;
/** The oldest tenth goes when there are more. */
export const MAX_SAMPLES = 250_000;
const MAX_LINE_LENGTH = 1024;

/** The `x` of `0x` is never taken for the start of a unit. */
const DECIMAL = String.raw`(?!0x)(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
const NUMBER = String.raw`[-+]?(?:0x[\da-f]+\b|0b[01]+\b|${DECIMAL})`;
const END = String.raw`(?:[\s,;]+|$)`;
/** `12.5`; or `name: 12.5`, which may have a unit. */
const FIELD = new RegExp(
  String.raw`(${NUMBER})${END}|(\p{L}[\p{L}\w .()[\]/-]{0,30}?)\s*[:=]\s*(${NUMBER})` +
    String.raw`(?:\s?[\p{L}%°/]{1,4}(?![\s]*[:=]))?${END}`,
  'iuy',
);

/** `Number` reads hexadecimal and binary, but not after a sign. */
function readNumber(text = 'NaN'): number {
  return (text.startsWith('-') ? -1 : 1) * Number(text.replace(/^[-+]/, ''));
}

/** The fields of a line that has nothing else in it. */
export function readFields(line: string): [name: string, value: number][] {
  const text = line.trim();
  const fields: [string, number][] = [];
  for (FIELD.lastIndex = 0; FIELD.lastIndex < text.length;) {
    const match = FIELD.exec(text);
    const value = readNumber(match?.[1] ?? match?.[3]);
    if (!match || !Number.isFinite(value)) return [];
    fields.push([match[2] ?? `Value ${fields.length + 1}`, value]);
  }
  return fields;
}

export class PlotData {
  /** The number of each numeric line, from 1. */
  readonly samples: number[] = [];
  readonly series = new Map<string, (number | null)[]>();
  private readonly decoder = new TextDecoder();
  private line = '';

  add(bytes: Uint8Array): void {
    const lines = (this.line + this.decoder.decode(bytes, { stream: true })).split(/[\r\n]/);
    this.line = (lines.pop() as string).slice(0, MAX_LINE_LENGTH);
    for (const line of lines) if (line.length < MAX_LINE_LENGTH) this.addSample(readFields(line));
  }

  /** After a gap in the stream: what comes up to the next line's start is part of a number. */
  skipLine(): void {
    this.line = '?';
  }

  private addSample(fields: [string, number][]): void {
    const { samples, series } = this;
    for (const [name] of fields) {
      if (!series.has(name) && series.size < MAX_SERIES)
        series.set(
          name,
          samples.map(() => null),
        );
    }
    if (!fields.some(([name]) => series.has(name))) return;
    const values = new Map(fields);
    samples.push((samples.at(-1) ?? 0) + 1);
    series.forEach((column, name) => column.push(values.get(name) ?? null));
    if (samples.length <= MAX_SAMPLES) return;
    for (const column of [samples, ...series.values()]) column.splice(0, MAX_SAMPLES / 10);
  }
}
