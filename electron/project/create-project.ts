import { mkdir, readdir, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { BOARD_TITLES, type BoardId } from '../../shared/boards/board-id.ts';
import { InputError } from '../../shared/diagnostic.ts';
import { windowsNameProblem } from '../../shared/ipc/folder-name.ts';
import { DEFAULT_EXAMPLE, type Project } from '../../shared/project.ts';
import { NEW_PROJECT_STANDARD } from '../../shared/settings/build.ts';
import { formatSettings } from '../../shared/settings/settings-text.ts';
import { SETTINGS_FILE } from '../../shared/settings/settings.ts';
import { readExample } from './examples.ts';
import { fileError, writeBytes } from './files.ts';
import { GIT_IGNORE_FILE, IGNORED_LINES } from './git-ignore.ts';
import { missingNames } from './missing-names.ts';
import { openProject } from './project.ts';

export interface NewProject {
  /** Absent, or empty but for hidden files such as `.git`. */
  directory: string;
  board: BoardId;
  example?: string;
}

/** The project may be copied to Windows, though the folders above it stay where they are. */
function checkNewNames(directory: string): void {
  for (const name of missingNames(directory).slice(process.platform === 'win32' ? 0 : -1)) {
    const problem = windowsNameProblem(name);
    if (problem) throw new InputError(`cannot create the project. ${problem}`, { file: directory });
  }
}

async function prepareFolder(directory: string): Promise<string[]> {
  checkNewNames(directory);
  try {
    await mkdir(directory, { recursive: true });
    return await readdir(directory);
  } catch (error) {
    throw fileError(error, 'create the project', directory);
  }
}

export async function createProject({
  directory,
  board,
  example: exampleName = DEFAULT_EXAMPLE,
}: NewProject): Promise<Project> {
  const example = await readExample(exampleName);
  if (!example.boards.includes(board)) {
    throw new InputError(
      `the example "${exampleName}" does not run on the ${BOARD_TITLES[board]} ` +
        `(it is for: ${example.boards.join(', ')})`,
    );
  }
  const present = await prepareFolder(directory);
  if (present.some((name) => !name.startsWith('.'))) {
    throw new InputError('cannot create the project: the folder is not empty', { file: directory });
  }

  const files = new Map<string, Uint8Array | string>(example.files);
  files.set(GIT_IGNORE_FILE, IGNORED_LINES.join(''));
  const build = { standard: NEW_PROJECT_STANDARD };
  files.set(SETTINGS_FILE, formatSettings({ ...example.settings, board, build }));
  for (const name of present) files.delete(name);
  try {
    for (const [name, content] of files) await writeBytes(join(directory, name), content);
  } catch (error) {
    // Half a project would block the next attempt.
    for (const name of files.keys()) {
      await rm(join(directory, name.split(/[\\/]/)[0]), { recursive: true, force: true });
    }
    throw error;
  }
  return openProject(resolve(directory));
}
