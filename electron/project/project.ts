/** Opens a project and changes its settings, for the window and the command alike. */
import { basename } from 'node:path';
import type { Project } from '../../shared/project.ts';
import type { SettingChanges } from '../../shared/settings/settings-text.ts';
import type { Settings } from '../../shared/settings/settings.ts';
import { createTaskQueue } from '../../shared/task-queue.ts';
import { reportOn } from './legacy/old-project.ts';
import { findFolder, readSettings } from './read-settings.ts';
import { planChange, type PlannedChange, writeChange } from './write-settings.ts';

/** The project's folder. Unlike `openProject`, this works while flyport.json is damaged. */
export async function findProjectDirectory(path: string): Promise<string> {
  return (await findFolder(path)).directory;
}

/** `path` is the folder or a file in it. Opening writes nothing. */
export async function openProject(path: string): Promise<Project> {
  const folder = await findFolder(path);
  const { directory, old, settingsName } = folder;
  return {
    directory,
    name: basename(directory) || 'firmware',
    ...(await readSettings(folder)),
    ...(old && { old: await reportOn(old, settingsName !== undefined) }),
  };
}

function takeoverFilesOf({ files, isTakeover }: PlannedChange): string[] | undefined {
  return isTakeover ? [...files.keys()].reverse() : undefined;
}

/** What these changes would write, if they would move an old project's settings out of its headers. */
export async function takeoverFiles(
  path: string,
  changes: SettingChanges,
): Promise<string[] | undefined> {
  return takeoverFilesOf(await planChange(await findFolder(path), changes));
}

export interface ChangedProject extends Project {
  /** What was written, if this change has moved an old project's settings out of its headers. */
  takeoverFiles?: string[];
}

/** Whatever reads a settings file in order to write it waits its turn, or a change would be lost. */
export const inSettingsTurn = createTaskQueue();

/**
 * Sets dotted keys, all or none. The first change in a bare folder creates flyport.json. Changes
 * that depend on the present settings are given as a function, so that no other comes between.
 */
export function changeSettings(
  path: string,
  changes: SettingChanges | ((settings: Settings) => SettingChanges),
): Promise<ChangedProject> {
  return inSettingsTurn(async () => {
    const folder = await findFolder(path);
    const wanted =
      typeof changes === 'function' ? changes((await readSettings(folder)).settings) : changes;
    const planned = await planChange(folder, wanted);
    await writeChange(folder, planned);
    return { ...(await openProject(folder.directory)), takeoverFiles: takeoverFilesOf(planned) };
  });
}
