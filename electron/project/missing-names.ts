import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';

/** The names at the end of a path that do not exist yet, which creating it would add to the disk. */
export function missingNames(path: string): string[] {
  const names: string[] = [];
  for (let at = resolve(path); !existsSync(at) && at !== dirname(at); at = dirname(at)) {
    names.unshift(basename(at));
  }
  return names;
}
