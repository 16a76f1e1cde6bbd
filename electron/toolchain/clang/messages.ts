import { posix } from 'node:path';
import { hasErrors, type Diagnostic, type Severity } from '../../../shared/diagnostic.ts';
import { VECTOR_NAMES } from '../../../shared/pic24/interrupts.ts';
import type { ClangRun } from './run-clang.ts';

const MESSAGE = /^(?:(.+?):(\d+):(\d+): )?(?:fatal )?(error|warning|note): (.*)$/;

export const NESTED_FUNCTION =
  "a function is defined inside another one, in a way that cannot be built; if no '}' is missing above, move it out and pass it pointers to the local variables that it uses";

export const LONG_SHIFT =
  "shift count >= width of type, so every bit is shifted out; an int has 16 bits, so write 1L or cast to 'long' for more";

/** C30 folded such constants without a word. */
const FOLDING = /is not an integer constant expression; folding|array folded to constant array/;

/** Messages that would leave a Flyport user wondering what to do. */
const EXPLANATIONS: [start: string, message: string][] = [
  ['function definition is not allowed here', NESTED_FUNCTION],
  ['shift count >= width', LONG_SHIFT],
  [
    'fields must have a constant size',
    'a structure cannot hold an array whose length is only known at run time; give it the largest length, or hold a pointer',
  ],
];

/** The same, for messages that hold a name. An empty text leaves the message out. */
const REWORDINGS: [RegExp, string][] = [
  // We accept these, so there is no need to speak of what the standard does not.
  [/^call to undeclared function ('.*'); ISO C99.*/, 'implicit declaration of function $1'],
  [
    /^call to undeclared library function (.*); ISO C99.*/,
    'implicitly declaring library function $1',
  ],
  [/; ISO C99 and later do not support implicit int$/, ''],
  [
    new RegExp(`^unused function ('_(Alt)?(${VECTOR_NAMES.join('|')})')$`),
    '$1 is never called: an interrupt handler needs __attribute__((interrupt, auto_psv))',
  ],
  [/^unused function .*/, ''],
  // Text that is copied from a web page or a word processor often has these.
  [/^.*<U\+201[CDE]>.*/, '$&; this is a curly quote, and C needs the straight one: "'],
  [/^.*<U\+201[89A]>.*/, "$&; this is a curly quote, and C needs the straight one: '"],
  [
    /^source file is not valid UTF-8$/,
    '$&; is this a curly quote, or an accented letter outside a string?',
  ],
  // We add it to C30's attributes, wherever those stand.
  [/^'(__)?used(__)?' attribute (ignored|only applies).*/, ''],
  [/__attribute__\(\(address_space\(1\)\)\)/g, '__prog__'],
  [
    /changes address space of pointer$/,
    'mixes a __prog__ or __psv__ pointer with a plain one; declare both alike, or add a cast',
  ],
];

function explained(message: string): string {
  return (
    EXPLANATIONS.find(([start]) => message.startsWith(start))?.[1] ??
    REWORDINGS.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), message)
  );
}

export function virtualPath(clangPath: string): string {
  return posix.normalize(clangPath).replace(/^\//, '');
}

/** Clang's messages about `sourcePath`. A failed run always gives at least one error. */
export function readDiagnostics(run: ClangRun, sourcePath: string): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  let isFolding = false;
  for (const text of run.messages.split('\n')) {
    const match = MESSAGE.exec(text);
    if (!match) continue;
    const [, file, line, column, severity, message] = match;
    if (severity !== 'note') isFolding = FOLDING.test(message);
    const isLongShift = isFolding && /^shift count \d+ >= width/.test(message);
    if ((isFolding && !isLongShift) || explained(message) === '') continue;
    const isInFile = file !== undefined && !file.startsWith('<');
    if (severity === 'note' && (!isInFile || message.startsWith('expanded from '))) continue;
    const place = isInFile
      ? { file: virtualPath(file), line: Number(line), column: Number(column) }
      : { file: sourcePath };
    diagnostics.push(
      isLongShift
        ? { ...place, severity: 'warning', message: LONG_SHIFT }
        : { ...place, severity: severity as Severity, message: explained(message) },
    );
  }
  if (!run.succeeded && !hasErrors(diagnostics)) {
    const cause = /call stack|out of bounds|out of memory|allocation failed/i.test(run.messages)
      ? 'it is too large or too deeply nested'
      : run.messages.trim().split('\n').slice(-2).join(' ').slice(0, 300);
    const message = `the compiler could not finish this file: ${cause}`;
    diagnostics.push({ file: sourcePath, severity: 'error', message });
  }
  return diagnostics;
}

/** The files named in a make rule that Clang wrote. */
export function readDependencies(rule: string): string[] {
  const names = rule.replace(/\\\n/g, ' ').match(/(?:\\[ #]|\S)+/g) ?? [];
  const paths = names.slice(1).map((name) => name.replace(/\\([ #])|\$(\$)/g, '$1$2'));
  return [...new Set(paths.map(virtualPath))];
}
