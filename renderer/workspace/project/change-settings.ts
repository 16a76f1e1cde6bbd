import { listWords } from '../../../shared/list-words.ts';
import type { SettingChanges } from '../../../shared/settings/settings-text.ts';
import { SETTINGS_FILE } from '../../../shared/settings/settings.ts';
import { api } from '../../platform/host/api.ts';
import { ask } from '../../ui/ask.tsx';
import { useProject } from './project-store.ts';

type JsonChanges = Parameters<typeof api.project.changeSettings>[0];

/** Asks before an old project's settings move out of its headers. False if the user backs out. */
export async function confirmSettingsMigration(changes: SettingChanges): Promise<boolean> {
  if (!useProject.getState().project?.old) return true;
  const files = await api.project.takeoverFiles(changes as JsonChanges);
  if (!files) return true;
  const text = [
    "This project's settings are read from its headers, such as TCPIPConfig.h.",
    `This change copies them all, and writes ${listWords(files)}.`,
    'The headers stay as they are, but edits to their settings no longer count.',
  ].join(' ');
  return !!(await ask(`Move the settings to ${SETTINGS_FILE}?`, text, ['Move the settings']));
}

/** How a panel changes settings. Unsaved edits of the file take the change in by themselves. */
export async function changeSettings(changes: SettingChanges): Promise<boolean> {
  if (!(await confirmSettingsMigration(changes))) return false;
  await api.project.changeSettings(changes as JsonChanges);
  return true;
}
