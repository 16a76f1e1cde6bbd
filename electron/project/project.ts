import { readdir, rm, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { type Diagnostic, InputError } from '../../shared/diagnostic.ts';
import { ENTRY_FILE, type Project } from '../../shared/project.ts';
import {
  changeSettingsTexts,
  formatSettings,
  parseSettings,
  type SettingChanges,
} from '../../shared/settings/settings-text.ts';
import { completeSettings, SECRETS_FILE, SETTINGS_FILE } from '../../shared/settings/settings.ts';
import { PAGES_FOLDER } from '../../shared/web-pages.ts';
import { fileError, readTextFile, writeTextFile } from './files.ts';
import { ignoreInGit } from './git-ignore.ts';
import { isOldProject } from './layout.ts';
import { type DecodedText, PLAIN_TEXT } from './text-encoding.ts';

const MAX_SETTINGS_BYTES = 256 * 1024;

interface ProjectFolder {
  directory: string;
  names: string[];
  /** As the disk spells it. A bare folder has none. */
  settingsName?: string;
  secretsName?: string;
}

async function findFolder(path: string): Promise<ProjectFolder> {
  let directory = resolve(path);
  let names: string[];
  try {
    if (!(await stat(directory)).isDirectory()) directory = dirname(directory);
    names = await readdir(directory);
  } catch (error) {
    throw fileError(error, 'open the project', path);
  }
  const find = (wanted: string): string | undefined =>
    names.find((name) => name.toLowerCase() === wanted.toLowerCase());
  const settingsName = find(SETTINGS_FILE);
  if (!settingsName && !find(ENTRY_FILE)) {
    const message = `not a Flyport project: the folder has no ${SETTINGS_FILE} and no ${ENTRY_FILE}`;
    throw new InputError(message, { file: path });
  }
  return { directory, names, settingsName, secretsName: find(SECRETS_FILE) };
}

async function readSettingsText(folder: ProjectFolder): Promise<DecodedText> {
  const { directory, names, settingsName } = folder;
  if (!settingsName) {
    const http = names.some((name) => name.toLowerCase() === PAGES_FOLDER.toLowerCase());
    return { text: formatSettings(completeSettings({ services: { http } })), form: PLAIN_TEXT };
  }
  return readTextFile(join(directory, settingsName), SETTINGS_FILE, MAX_SETTINGS_BYTES);
}

async function readSecretsText(folder: ProjectFolder): Promise<DecodedText | undefined> {
  if (!folder.secretsName) return undefined;
  return readTextFile(join(folder.directory, folder.secretsName), SECRETS_FILE, MAX_SETTINGS_BYTES);
}

/** The project's folder. Unlike `openProject`, this works while flyport.json is damaged. */
export async function findProjectDirectory(path: string): Promise<string> {
  return (await findFolder(path)).directory;
}

const OLD_SETTINGS_WARNING: Diagnostic = {
  severity: 'warning',
  message:
    "this is a project of the vendor's IDE: its wizard settings are not read, and the defaults " +
    `apply until there is a ${SETTINGS_FILE}`,
};

/** `path` is the folder or a file in it. Opening writes nothing. */
export async function openProject(path: string): Promise<Project> {
  const folder = await findFolder(path);
  const { text } = await readSettingsText(folder);
  const { settings, warnings } = parseSettings(text, (await readSecretsText(folder))?.text);
  if (!folder.settingsName && isOldProject(folder.names)) warnings.push(OLD_SETTINGS_WARNING);
  const name = basename(folder.directory) || 'firmware';
  return { directory: folder.directory, name, settings, warnings };
}

async function writeChanges(folder: ProjectFolder, changes: SettingChanges): Promise<void> {
  const { text, form } = await readSettingsText(folder);
  const secrets = await readSecretsText(folder);
  const changed = changeSettingsTexts({ text, secretsText: secrets?.text }, changes);
  const secretsFile = join(folder.directory, folder.secretsName ?? SECRETS_FILE);
  const writeSecrets = (content: string): Promise<void> =>
    writeTextFile(secretsFile, content, secrets?.form ?? PLAIN_TEXT, SECRETS_FILE);

  const hasNewSecrets = changed.secretsText !== secrets?.text;
  if (hasNewSecrets) {
    if (!secrets) await ignoreInGit(folder.directory, SECRETS_FILE);
    await writeSecrets(changed.secretsText ?? '');
  }
  try {
    const file = join(folder.directory, folder.settingsName ?? SETTINGS_FILE);
    await writeTextFile(file, changed.text, form, SETTINGS_FILE);
  } catch (error) {
    // The new key may not suit the old settings.
    if (hasNewSecrets) await (secrets ? writeSecrets(secrets.text) : rm(secretsFile));
    throw error;
  }
}

let lastChange: Promise<unknown> = Promise.resolve();

/** Sets dotted keys, all or none. The first change in a bare folder creates flyport.json. */
export function changeSettings(path: string, changes: SettingChanges): Promise<Project> {
  // One at a time, or the second of two quick changes would undo the first.
  const change = lastChange.then(async () => {
    const folder = await findFolder(path);
    await writeChanges(folder, changes);
    return openProject(folder.directory);
  });
  lastChange = change.catch(() => undefined);
  return change;
}
