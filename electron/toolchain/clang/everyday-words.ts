/**
 * The framework's `on`, `in`, `out`, `p1` and their kin are macros, so a parameter or a member of
 * such a name is a syntax error, in a library's header too. For a file that meets this, they become
 * enumerators, which another declaration may hide.
 */
import type { Diagnostic } from '../../../shared/diagnostic.ts';
import { asCharacters, offsetsIn } from './source-text.ts';

const WORD = String.raw`(?:on|off|toggle|out|in|inup|indown|released|pressed|[pio]\d\d?|[da]\d(?:in|out))`;
const AT_START = new RegExp(String.raw`^${WORD}\b`);
const DEFINITION = new RegExp(String.raw`^#define (${WORD}) (\w+)`, 'gm');
const TESTED = new RegExp(`^'(${WORD})' is not defined, evaluates to 0$`);
const OUR_HEADER = /^(\.?\/)?framework\/include\/HW(lib|map)\.h$/;

/** The preprocessor knows no enumerators, and has to say where it takes one for 0. */
export const ENUMERATOR_OPTIONS = ['-Wundef'];

export function hasErrorAtMacro(
  files: ReadonlyMap<string, Uint8Array>,
  messages: readonly Diagnostic[],
): boolean {
  return messages.some((error) => {
    const bytes = error.severity === 'error' && files.get(error.file ?? '');
    if (!bytes) return false;
    const source = asCharacters(bytes);
    return AT_START.test(source.slice(offsetsIn(source)(error)));
  });
}

export function withEnumerators(path: string, header: string): string {
  return OUR_HEADER.test(path) ? header.replace(DEFINITION, 'enum { $1 = $2 };') : header;
}

/** Of the warnings that `ENUMERATOR_OPTIONS` add, those about our words are errors. */
export function withoutUndefinedWarnings(messages: readonly Diagnostic[]): Diagnostic[] {
  return messages.flatMap((one): Diagnostic[] => {
    const word = TESTED.exec(one.message)?.[1];
    if (!word) return one.message.endsWith('is not defined, evaluates to 0') ? [] : [one];
    const message = `#if cannot test '${word}' in a file that uses one of the framework's names, such as 'on' or 'p1', for something else`;
    return [{ ...one, severity: 'error', message }];
  });
}
