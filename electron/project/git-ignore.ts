import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readTextFile, writeTextFile } from './files.ts';
import { PLAIN_TEXT } from './text-encoding.ts';

export const GIT_IGNORE_FILE = '.gitignore';

/** Adds a file of the project's top folder to its .gitignore, unless that names it already. */
export async function ignoreInGit(directory: string, name: string): Promise<void> {
  const path = join(directory, GIT_IGNORE_FILE);
  const { text, form } = existsSync(path)
    ? await readTextFile(path, GIT_IGNORE_FILE)
    : { text: '', form: PLAIN_TEXT };
  if (text.split('\n').some((line) => [name, `/${name}`].includes(line.trim()))) return;
  const lineEnd = text === '' || text.endsWith('\n') ? '' : '\n';
  await writeTextFile(path, `${text}${lineEnd}/${name}\n`, form, GIT_IGNORE_FILE);
}
