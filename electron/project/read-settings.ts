/** Finds a project's folder, and reads its settings from wherever that project keeps them. */
import { readdir, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { type Diagnostic, InputError } from '../../shared/diagnostic.ts';
import { ENTRY_FILE } from '../../shared/project.ts';
import {
  formatSettings,
  type ParsedSettings,
  parseSettings,
  type SettingChanges,
} from '../../shared/settings/settings-text.ts';
import {
  BENCH_FILE,
  completeSettings,
  SECRETS_FILE,
  SETTINGS_FILE,
} from '../../shared/settings/settings.ts';
import { PAGES_FOLDER } from '../../shared/web-pages.ts';
import { fileError, findName, readTextFile } from './files.ts';
import { findOldProject, type OldProject, readOldSettings } from './legacy/old-project.ts';
import { type DecodedText, PLAIN_TEXT } from './text-encoding.ts';

const MAX_SETTINGS_BYTES = 256 * 1024;

export interface ProjectFolder {
  directory: string;
  names: string[];
  /** As the disk spells it. A bare folder has none. */
  settingsName?: string;
  old?: OldProject;
}

export async function findFolder(path: string): Promise<ProjectFolder> {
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
  return { directory, names, settingsName, old };
}

export async function readSettingsText(folder: ProjectFolder): Promise<DecodedText> {
  const stored = await readIfPresent(folder, SETTINGS_FILE);
  if (stored) return stored;
  const http = findName(folder.names, PAGES_FOLDER) !== undefined;
  return { text: formatSettings(completeSettings({ services: { http } })), form: PLAIN_TEXT };
}

export async function readIfPresent(
  { directory, names }: ProjectFolder,
  file: string,
): Promise<DecodedText | undefined> {
  const name = findName(names, file);
  return name === undefined
    ? undefined
    : readTextFile(join(directory, name), file, MAX_SETTINGS_BYTES);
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

/** The settings of an old project's headers, with the bench that is kept beside them. */
export async function readOldProject(
  folder: ProjectFolder,
  old: OldProject,
  changes?: SettingChanges,
): Promise<ParsedSettings> {
  const { settings, warnings } = await readWizard(old, changes);
  const benchText = (await readIfPresent(folder, BENCH_FILE))?.text ?? '{}';
  const stored = parseSettings(benchText, undefined, { benchFor: settings.board });
  return {
    settings: { ...settings, bench: stored.settings.bench },
    warnings: [...warnings, ...stored.warnings],
  };
}

/** Once flyport.json rules, a header that cannot be read is no fault. */
async function lackingServices(old?: OldProject): Promise<Diagnostic[]> {
  try {
    return old ? (await readOldSettings(old)).lacking : [];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

export async function readSettings(folder: ProjectFolder): Promise<ParsedSettings> {
  if (folder.old && !folder.settingsName) return readOldProject(folder, folder.old);
  const file = await readSettingsText(folder);
  const parsed = parseSettings(file.text, (await readIfPresent(folder, SECRETS_FILE))?.text);
  const lacking = await lackingServices(folder.old);
  const warnings = [...encodingWarnings(file), ...parsed.warnings, ...lacking];
  if (findName(folder.names, BENCH_FILE)) {
    const message = `ignored: this project's bench belongs in ${SETTINGS_FILE}`;
    warnings.push({ file: BENCH_FILE, severity: 'warning', message });
  }
  return { ...parsed, warnings };
}
