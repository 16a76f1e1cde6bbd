import { readdir, rm, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { type Diagnostic, InputError } from '../../shared/diagnostic.ts';
import { ENTRY_FILE, type Project } from '../../shared/project.ts';
import { settingAt } from '../../shared/settings/setting-keys.ts';
import {
  changeSettingsTexts,
  formatSettings,
  type ParsedSettings,
  parseSettings,
  type SettingChanges,
} from '../../shared/settings/settings-text.ts';
import {
  completeSettings,
  SECRET_KEYS,
  SECRETS_FILE,
  SETTINGS_FILE,
} from '../../shared/settings/settings.ts';
import { takeTurns } from '../../shared/take-turns.ts';
import { PAGES_FOLDER } from '../../shared/web-pages.ts';
import { fileError, findName, readTextFile, writeTextFile } from './files.ts';
import { keepKeyOutOfGit } from './git-ignore.ts';
import {
  findOldProject,
  type OldProject,
  readOldSettings,
  reportOn,
} from './legacy/old-project.ts';
import { type DecodedText, PLAIN_TEXT } from './text-encoding.ts';

const MAX_SETTINGS_BYTES = 256 * 1024;

interface ProjectFolder {
  directory: string;
  names: string[];
  /** As the disk spells it. A bare folder has none. */
  settingsName?: string;
  secretsName?: string;
  old?: OldProject;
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
  const settingsName = findName(names, SETTINGS_FILE);
  const old = await findOldProject(directory, names).catch((error: unknown) => {
    // Once flyport.json rules, nothing in the old files can keep the project from opening.
    if (settingsName && error instanceof InputError) return undefined;
    throw error;
  });
  if (!settingsName && !old?.conf && !findName(names, ENTRY_FILE)) {
    const message = `not a Flyport project: the folder has no ${SETTINGS_FILE} and no ${ENTRY_FILE}`;
    throw new InputError(message, { file: path });
  }
  return { directory, names, settingsName, secretsName: findName(names, SECRETS_FILE), old };
}

async function readSettingsText(folder: ProjectFolder): Promise<DecodedText> {
  const { directory, names, settingsName } = folder;
  if (!settingsName) {
    const http = findName(names, PAGES_FOLDER) !== undefined;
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

/** A value that cannot be read is an error, unless `changes` is about to replace it. */
async function readWizard(old: OldProject, changes: SettingChanges = {}): Promise<ParsedSettings> {
  const { settings, diagnostics } = await readOldSettings(old);
  const isReplaced = (key?: string): boolean =>
    Object.keys(changes).some((changed) => `${changed}.`.startsWith(`${key}.`));
  const fault = diagnostics.find(({ severity, key }) => severity === 'error' && !isReplaced(key));
  if (fault) {
    const { message, file = '', line, column } = fault;
    throw new InputError(message, { file, line, column });
  }
  return { settings, warnings: diagnostics };
}

/** A file that is not Unicode does not say which code page it is in, and an SSID must be exact. */
function encodingWarnings({ text, form }: DecodedText): Diagnostic[] {
  if (form.encoding !== 'windows-1252') return [];
  const line = text.split('\n').findIndex((content) => /[^\0-\x7f]/.test(content)) + 1;
  const message = 'this is not UTF-8, and is read as Windows-1252: save the file as UTF-8';
  return [{ file: SETTINGS_FILE, line, severity: 'warning', message }];
}

async function readSettings(folder: ProjectFolder): Promise<ParsedSettings> {
  if (folder.old && !folder.settingsName) return readWizard(folder.old);
  const file = await readSettingsText(folder);
  const { settings, warnings } = parseSettings(file.text, (await readSecretsText(folder))?.text);
  return { settings, warnings: [...encodingWarnings(file), ...warnings] };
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

/** The text that changes are made in. An old project's first change brings its key along. */
async function startOfChanges(
  folder: ProjectFolder,
  changes: SettingChanges,
): Promise<DecodedText & { carried?: SettingChanges }> {
  if (!folder.old || folder.settingsName) return readSettingsText(folder);
  const { settings } = await readWizard(folder.old, changes);
  const carried = Object.fromEntries(SECRET_KEYS.map((key) => [key, settingAt(settings, key)]));
  return { text: formatSettings(settings), form: PLAIN_TEXT, carried };
}

async function writeChanges(folder: ProjectFolder, changes: SettingChanges): Promise<void> {
  const { text, form, carried } = await startOfChanges(folder, changes);
  const secrets = await readSecretsText(folder);
  const changed = changeSettingsTexts(
    { text, secretsText: secrets?.text },
    { ...carried, ...changes },
  );
  const secretsFile = join(folder.directory, folder.secretsName ?? SECRETS_FILE);
  const writeSecrets = (content: string): Promise<void> =>
    writeTextFile(secretsFile, content, secrets?.form ?? PLAIN_TEXT, SECRETS_FILE);

  const hasNewSecrets = changed.secretsText !== secrets?.text;
  if (hasNewSecrets) {
    if (!secrets) await keepKeyOutOfGit(folder.directory);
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

/** Whatever reads a settings file in order to write it waits its turn, or a change would be lost. */
export const inSettingsTurn = takeTurns();

/** Sets dotted keys, all or none. The first change in a bare folder creates flyport.json. */
export function changeSettings(path: string, changes: SettingChanges): Promise<Project> {
  return inSettingsTurn(async () => {
    const folder = await findFolder(path);
    await writeChanges(folder, changes);
    return openProject(folder.directory);
  });
}
