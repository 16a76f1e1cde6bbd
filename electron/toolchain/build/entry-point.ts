/** Where a program starts. A project's own `main` replaces the framework's, which runs FlyportTask. */
import type { Diagnostic } from '../../../shared/diagnostic.ts';
import { ENTRY_FILE } from '../../../shared/project.ts';
import type { ObjectFile } from '../assembler/object-file.ts';

const ENTRY_SYMBOLS = ['_FlyportTask', '_main', '__reset'];

function defines({ symbols }: ObjectFile, wanted: string): boolean {
  return symbols.some(
    ({ name, binding, value }) => name === wanted && binding !== 'local' && value !== undefined,
  );
}

/** `objects` were compiled from the user's `paths`, in that order. */
export function checkEntryPoint(
  paths: readonly string[],
  objects: readonly ObjectFile[],
): Diagnostic[] {
  const definers = (name: string): string[] =>
    paths.filter((_, index) => defines(objects[index], name));
  // The linker would blame the framework's start-up code.
  if (ENTRY_SYMBOLS.flatMap(definers).length === 0) {
    const message = `the program has nowhere to start: define void FlyportTask(void) in ${ENTRY_FILE}`;
    return [{ severity: 'error', message }];
  }
  const file = definers('_main').find((path) => /^project\/libs\//i.test(path));
  if (!file || definers('_FlyportTask').length === 0) return [];
  const message =
    'this library file defines main, which runs in place of FlyportTask. If it is a test or a sample, delete it';
  return [{ file, severity: 'warning', message }];
}
