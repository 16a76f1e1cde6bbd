/**
 * `short` and `int` both have 16 bits, and headers disagree on which is `WORD` or `uint16_t`. Where
 * a library such as FatFs defines one of our types again in the other way, ours follows it.
 */
import type { Diagnostic } from '../../../shared/diagnostic.ts';
import { asCharacters, offsetsIn } from './source-text.ts';

const OUR_HEADER = /^framework\/include\/(GenericTypeDefs|stdint)\.h$/;
const TYPE = String.raw`(?:'\w+' \(aka )?'([\w ]+)'\)?`;
const CLASH = new RegExp(
  String.raw`^typedef redefinition with different types \(${TYPE} vs ${TYPE}\)$`,
);

const representation = (type: string): string =>
  type.replace('short', 'int').replace(/^signed /, '');

/** The type that the program gives each such name. */
export function takenTypes(
  files: ReadonlyMap<string, Uint8Array>,
  messages: readonly Diagnostic[],
): [name: string, type: string][] {
  return messages.flatMap((error, index): [string, string][] => {
    const [, later, earlier] = CLASH.exec(error.message) ?? [];
    if (!later || representation(later) !== representation(earlier)) return [];
    const ours = [error, messages[index + 1]].find((one) => OUR_HEADER.test(one?.file ?? ''));
    if (!ours) return [];
    const header = asCharacters(files.get(ours.file ?? '') ?? new Uint8Array());
    const [name = ''] = /\w+/.exec(header.slice(offsetsIn(header)(ours))) ?? [];
    return [[name, ours === error ? earlier : later]];
  });
}

export function withTypes(
  path: string,
  header: string,
  types: ReadonlyMap<string, string>,
): string {
  if (types.size === 0 || !OUR_HEADER.test(path.replace(/^\.?\//, ''))) return header;
  return header.replace(/^typedef [\w ]+ (\w+);/gm, (definition, name: string) =>
    types.has(name) ? `typedef ${types.get(name)} ${name};` : definition,
  );
}
