/** What is typed into a terminal's line for sending. */
import { InputError } from '../../../shared/diagnostic.ts';

const MAX_REMEMBERED_LINES = 100;
/** Within what the host keeps of one preference. */
const MAX_REMEMBERED_LENGTH = 16_000;

/** `48 65 0d`, `48650D` or `0x48, 0x65`. */
export function readHexBytes(text: string): Uint8Array<ArrayBuffer> {
  const words = text.split(/[\s,]+/).filter(Boolean);
  const pairs = words.flatMap((word) => {
    const digits = word.replace(/^0x/i, '');
    if (/^(?:[\da-f]|(?:[\da-f]{2})+)$/i.test(digits)) return digits.match(/..?/g) ?? [];
    throw new InputError(`"${word.slice(0, 20)}" is not hex. Write bytes such as 48 65 0D.`);
  });
  return Uint8Array.from(pairs, (pair) => parseInt(pair, 16));
}

/** The newest comes first, and each line is there once. */
export function addToHistory(history: readonly string[], line: string): string[] {
  const fits = (lines: string[]): boolean => JSON.stringify(lines).length <= MAX_REMEMBERED_LENGTH;
  if (line === '' || !fits([line])) return [...history];
  const lines = [line, ...history.filter((other) => other !== line)].slice(0, MAX_REMEMBERED_LINES);
  while (!fits(lines)) lines.pop();
  return lines;
}
