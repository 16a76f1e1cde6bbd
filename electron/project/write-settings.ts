/** Works out which files a change of settings touches, and writes them. */
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { settingAt } from '../../shared/settings/setting-keys.ts';
import {
  changeSettingsTexts,
  formatSettings,
  isBenchKey,
  type SettingChanges,
} from '../../shared/settings/settings-text.ts';
import {
  BENCH_FILE,
  SECRET_KEYS,
  SECRETS_FILE,
  SETTINGS_FILE,
  SETTINGS_VERSION,
} from '../../shared/settings/settings.ts';
import { findName, writeTextFile } from './files.ts';
import { completedGitIgnore, GIT_IGNORE_FILE } from './git-ignore.ts';
import type { OldProject } from './legacy/old-project.ts';
import {
  type ProjectFolder,
  readIfPresent,
  readOldProject,
  readSettingsText,
} from './read-settings.ts';
import { type DecodedText, PLAIN_TEXT } from './text-encoding.ts';

export interface PlannedChange {
  /** New contents by the file's name, in the order of writing. */
  files: Map<string, DecodedText>;
  /** It moves an old project's settings from its headers to flyport.json. */
  isTakeover: boolean;
}

/** Parts and traced pins are no settings of the firmware, so they leave the headers in charge. */
async function planBenchChange(
  folder: ProjectFolder,
  { board }: OldProject,
  changes: SettingChanges,
): Promise<PlannedChange> {
  const { text = `{\n  "version": ${SETTINGS_VERSION}\n}\n`, form = PLAIN_TEXT } =
    (await readIfPresent(folder, BENCH_FILE)) ?? {};
  const changed = changeSettingsTexts({ text }, changes, { benchFor: board });
  return { files: new Map([[BENCH_FILE, { text: changed.text, form }]]), isTakeover: false };
}

export async function planChange(
  folder: ProjectFolder,
  changes: SettingChanges,
): Promise<PlannedChange> {
  const old = folder.settingsName ? undefined : folder.old;
  if (old && Object.keys(changes).every(isBenchKey)) return planBenchChange(folder, old, changes);

  const inherited = old && (await readOldProject(folder, old, changes)).settings;
  const { text, form } = inherited
    ? { text: formatSettings(inherited), form: PLAIN_TEXT }
    : await readSettingsText(folder);
  const inheritedSecrets = inherited
    ? SECRET_KEYS.map((key) => [key, settingAt(inherited, key)])
    : [];
  const secrets = await readIfPresent(folder, SECRETS_FILE);
  const changed = changeSettingsTexts(
    { text, secretsText: secrets?.text },
    { ...Object.fromEntries(inheritedSecrets), ...changes },
  );

  const files = new Map<string, DecodedText>();
  if (changed.secretsText !== secrets?.text) {
    const gitIgnore = secrets ? undefined : await completedGitIgnore(folder.directory);
    if (gitIgnore) files.set(GIT_IGNORE_FILE, gitIgnore);
    files.set(SECRETS_FILE, { text: changed.secretsText ?? '', form: secrets?.form ?? PLAIN_TEXT });
  }
  files.set(SETTINGS_FILE, { text: changed.text, form });
  return { files, isTakeover: old !== undefined };
}

export async function writeChange(
  folder: ProjectFolder,
  { files, isTakeover }: PlannedChange,
): Promise<void> {
  const pathOf = (file: string): string =>
    join(folder.directory, findName(folder.names, file) ?? file);
  const write = (file: string, { text, form }: DecodedText): Promise<void> =>
    writeTextFile(pathOf(file), text, form, file);
  const secrets = files.has(SECRETS_FILE) ? await readIfPresent(folder, SECRETS_FILE) : undefined;
  for (const [file, content] of files) {
    await write(file, content).catch(async (error: unknown) => {
      // The new key may not suit the old settings.
      if (file === SETTINGS_FILE && files.has(SECRETS_FILE)) {
        await (secrets ? write(SECRETS_FILE, secrets) : rm(pathOf(SECRETS_FILE)));
      }
      throw error;
    });
  }
  // The bench has moved into flyport.json, and a file that cannot be removed is not read again.
  if (isTakeover) await rm(pathOf(BENCH_FILE)).catch(() => undefined);
}
