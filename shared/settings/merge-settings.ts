/** Joins unsaved edits to a settings file with what a panel or a command has written since. */
import { type ParseError, parse, visit } from 'jsonc-parser';
import { isGroup, isSameJson, itemsById, withJsonValue } from './json-edits.ts';

class Conflict extends Error {}

type Members = Map<string, unknown> | undefined;

const membersOf = (value: unknown): Members =>
  isGroup(value) ? new Map(Object.entries(value)) : undefined;

function mergeMembers(base: Members, mine: Members, theirs: Members): Members {
  if (!mine || !theirs) return undefined;
  const names = [...new Set([...mine.keys(), ...theirs.keys()])];
  return new Map(
    names
      .map(
        (name) => [name, mergeValues(base?.get(name), mine.get(name), theirs.get(name))] as const,
      )
      .filter(([, value]) => value !== undefined),
  );
}

function mergeValues(base: unknown, mine: unknown, theirs: unknown): unknown {
  if (isSameJson(base, theirs) || isSameJson(mine, theirs)) return mine;
  if (isSameJson(base, mine)) return theirs;
  const members = mergeMembers(membersOf(base), membersOf(mine), membersOf(theirs));
  if (members) return Object.fromEntries(members);
  const items = mergeMembers(itemsById(base), itemsById(mine), itemsById(theirs));
  if (items) return [...items.values()];
  throw new Conflict();
}

function readObject(text: string): Record<string, unknown> | undefined {
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  return errors.length === 0 && isGroup(value) ? value : undefined;
}

function commentsIn(text: string): string[] {
  const comments: string[] = [];
  visit(text, { onComment: (at, length) => void comments.push(text.slice(at, at + length)) });
  return comments;
}

/** The lines of `base` from `start` up to `end` have become `lines`. */
function changedLines(
  base: string[],
  text: string,
): { start: number; end: number; lines: string[] } {
  const lines = text.split('\n');
  const shortest = Math.min(base.length, lines.length);
  let head = 0;
  let tail = 0;
  while (head < shortest && base[head] === lines[head]) head++;
  while (head + tail < shortest && base.at(-1 - tail) === lines.at(-1 - tail)) tail++;
  return { start: head, end: base.length - tail, lines: lines.slice(head, lines.length - tail) };
}

function mergeLines(base: string, mine: string, theirs: string): string | undefined {
  const lines = base.split('\n');
  const [first, second] = [changedLines(lines, mine), changedLines(lines, theirs)].sort(
    (a, b) => a.start - b.start || a.end - b.end,
  );
  if (first.end > second.start) return undefined;
  return [
    ...lines.slice(0, first.start),
    ...first.lines,
    ...lines.slice(first.end, second.start),
    ...second.lines,
    ...lines.slice(second.end),
  ].join('\n');
}

/**
 * `mine` and `theirs` were both made from `base`. The result has the changes of both, and there is
 * none if they gave one setting different values. All three texts end their lines with `\n`.
 */
export function mergeSettings(base: string, mine: string, theirs: string): string | undefined {
  try {
    const [baseValue, myValue, theirValue] = [base, mine, theirs].map(readObject);
    const knownComments = new Set([base, mine].flatMap(commentsIn));
    // Merging by value needs JSON, which half-typed text is not, and would drop a new comment.
    if (
      !baseValue ||
      !myValue ||
      !theirValue ||
      commentsIn(theirs).some((one) => !knownComments.has(one))
    ) {
      return mergeLines(base, mine, theirs);
    }
    return withJsonValue(mine, [], mergeValues(baseValue, myValue, theirValue));
  } catch (error) {
    // A RangeError is a text that is nested too deeply to be read.
    if (error instanceof Conflict || error instanceof RangeError) return undefined;
    throw error;
  }
}
