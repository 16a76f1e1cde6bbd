/**
 * Our headers declare more than C30's did, such as C99's `round`, and programs had names of their
 * own for what was missing. Such a name is given up to the program.
 */
import type { Diagnostic } from '../../../shared/diagnostic.ts';
import { SOURCE_TOKEN } from './dialect.ts';
import { offsetsIn } from './source-text.ts';

/** The C library and our helpers. The Flyport calls and callbacks always had their names. */
const YIELDING_HEADER =
  /^framework\/include\/((?!task\.|queue\.|semphr\.)[a-z]+|(flyport|peripheral_24F)\/.*|I2C2lib|TCPIP Stack\/(Helpers|Hashes))\.h$/;
const CLASH =
  /^(?:conflicting types for|static declaration of|redefinition of(?: enumerator)?) '(\w+)'/;
const MATHS_MACRO_DECLARED =
  /\b(?:int|char|float|double|bool|BOOL)\s+(is(?:finite|inf|nan|normal)|signbit|NAN|INFINITY|M_\w+)\b/;

/** The names that errors in compiling `source` are about. */
export function takenNames(
  path: string,
  source: string,
  messages: readonly Diagnostic[],
): string[] {
  const offsetOf = offsetsIn(source);
  return messages.flatMap((error, index) => {
    if (error.severity !== 'error') return [];
    const name = CLASH.exec(error.message)?.[1];
    if (name) {
      // Clang knows the C library without its headers, so `int index` clashes with no declaration.
      const isBuiltIn = error.message.endsWith('different kind of symbol');
      const files = [error.file, messages[index + 1]?.file];
      return isBuiltIn || files.some((file) => YIELDING_HEADER.test(file ?? '')) ? [name] : [];
    }
    if (error.file !== path) return [];
    const [line] = source.slice(offsetOf({ ...error, column: 1 })).split('\n', 1);
    return MATHS_MACRO_DECLARED.exec(line)?.[1] ?? [];
  });
}

export function withoutNames(path: string, header: string, names: ReadonlySet<string>): string {
  if (names.size === 0 || !YIELDING_HEADER.test(path.replace(/^\.?\//, ''))) return header;
  return header.replace(SOURCE_TOKEN, (token) => (names.has(token) ? `$${token}` : token));
}
