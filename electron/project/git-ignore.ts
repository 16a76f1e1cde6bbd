import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { BUILD_FOLDER } from '../../shared/project.ts';
import { SECRETS_FILE } from '../../shared/settings/settings.ts';
import { readTextFile } from './files.ts';
import { type DecodedText, PLAIN_TEXT } from './text-encoding.ts';

export const GIT_IGNORE_FILE = '.gitignore';
/** What holds the Wi-Fi key. A build puts it into the generated C and the hex file. */
export const IGNORED_LINES = [`/${BUILD_FOLDER}/\n`, `/${SECRETS_FILE}\n`];

const nameIn = (line: string): string => line.trim().replace(/^\/|\/$/g, '');

/** The project's .gitignore with what it does not name yet, or nothing if it names all. */
export async function completedGitIgnore(directory: string): Promise<DecodedText | undefined> {
  const path = join(directory, GIT_IGNORE_FILE);
  const { text, form } = existsSync(path)
    ? await readTextFile(path, GIT_IGNORE_FILE)
    : { text: '', form: PLAIN_TEXT };
  const named = text.split('\n').map(nameIn);
  const lacking = IGNORED_LINES.filter((line) => !named.includes(nameIn(line)));
  if (lacking.length === 0) return undefined;
  const lineEnd = text === '' || text.endsWith('\n') ? '' : '\n';
  return { text: text + lineEnd + lacking.join(''), form };
}
