import { existsSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../shared/diagnostic.ts';
import type { Emit, Handlers } from '../../shared/ipc/define.ts';
import type { OpenProject, project } from '../../shared/ipc/project.ts';
import { SETTINGS_FILES } from '../../shared/settings/settings.ts';
import { createProject, type NewProject } from '../project/create-project.ts';
import { listExamples, readExample } from '../project/examples.ts';
import { GIT_IGNORE_FILE } from '../project/git-ignore.ts';
import { changeSettings, takeoverFiles } from '../project/project.ts';
import { resolveInside } from './confinement.ts';
import type { Context } from './context.ts';
import { isFolder } from './folders-service.ts';
import { confineSettings, openConfined } from './outward-links.ts';

/** Every service changes settings through this, which keeps to the project and tells the pages. */
export type WriteSettings = <Result>(
  directory: string,
  write: () => Promise<Result>,
) => Promise<Result>;

async function confineWriting(directory: string): Promise<void> {
  for (const name of [...SETTINGS_FILES, GIT_IGNORE_FILE]) await resolveInside(directory, name);
  await confineSettings(directory);
}

async function describe(directory: string): Promise<OpenProject> {
  try {
    const { name, settings, warnings, old, exposedSecrets } = await openConfined(directory);
    return { directory, name, settings, old, exposedSecrets, diagnostics: warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { directory, name: path.basename(directory), diagnostics: [error.toDiagnostic()] };
  }
}

function unusedPath(wanted: string): string {
  let candidate = wanted;
  for (let copy = 2; existsSync(candidate); copy++) candidate = `${wanted}-${copy}`;
  return candidate;
}

export function createProjectService(
  { pickedFolders, projectsDirectory, userState, workspace }: Context,
  emit: Emit<typeof project>,
): Handlers<typeof project> & { writeSettings: WriteSettings } {
  async function current(): Promise<OpenProject | undefined> {
    const { directory } = workspace;
    const described = directory === undefined ? undefined : await describe(directory);
    return directory === workspace.directory ? described : current();
  }

  /** Calls wait for this, so that the page knows the new state by the time they resolve. */
  async function announce(): Promise<void> {
    emit('changed', await current());
  }

  const writeSettings: WriteSettings = async (directory, write) => {
    await confineWriting(directory);
    const result = await write();
    workspace.emit('written');
    await announce();
    return result;
  };

  async function open(directory: string): Promise<void> {
    await workspace.open(directory);
    await announce();
  }

  async function create(wanted: NewProject): Promise<void> {
    await open((await createProject(wanted)).directory);
  }

  return {
    current,
    examples: listExamples,

    async recent() {
      const directories = userState.current.recentDirectories;
      const isPresent = await Promise.all(directories.map(isFolder));
      return directories
        .filter((_, index) => isPresent[index])
        .map((directory) => ({ name: path.basename(directory), path: directory }));
    },

    open({ directory }) {
      const isRecent = userState.current.recentDirectories.includes(directory);
      return open(isRecent ? directory : pickedFolders.require(directory));
    },

    create: ({ parent, name, board, example }) =>
      create({ directory: path.join(pickedFolders.require(parent), name), board, example }),

    async openExample({ example }) {
      const { name, boards } = await readExample(example);
      const directory = unusedPath(path.join(projectsDirectory, name));
      await create({ directory, board: boards[0], example });
    },

    close() {
      workspace.close();
      return announce();
    },

    async changeSettings(changes) {
      const directory = workspace.requireDirectory();
      await writeSettings(directory, () => changeSettings(directory, changes));
    },

    async takeoverFiles(changes) {
      const directory = workspace.requireDirectory();
      await confineWriting(directory);
      return takeoverFiles(directory, changes);
    },

    writeSettings,
  };
}
