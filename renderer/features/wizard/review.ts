/** What the user has entered, judged by the rules that `flyport config` and the build use. */
import {
  newConflicts,
  type SettingConflict,
  settingsConflicts,
} from '../../../shared/settings/conflicts.ts';
import { isSameJson } from '../../../shared/settings/json-edits.ts';
import {
  settingAt,
  settingFromText,
  settingSchema,
} from '../../../shared/settings/setting-keys.ts';
import { SETTINGS_FILE, type Settings, settingsSchema } from '../../../shared/settings/settings.ts';
import { settingsWarnings } from '../../../shared/settings/warnings.ts';

/** What a control holds. A list holds numbers as they were typed. */
export type FieldEntry = string | boolean | string[];
export type FieldEntries = Record<string, FieldEntry>;

export interface Review {
  /** With each entry that is sound by itself, so budgets can be shown while they are exceeded. */
  settings: Settings;
  /** New values by key. */
  changes: Record<string, unknown>;
  /** By the key of a setting or a group. Each completes the sentence "KEY ...". */
  errors: Map<string, string>;
  warnings: Map<string, string>;
}

export function entryOf(value: unknown): FieldEntry {
  if (Array.isArray(value)) return value.map(String);
  return typeof value === 'boolean' ? value : String(value);
}

function valueOf(key: string, entry: FieldEntry): unknown {
  if (Array.isArray(entry)) return entry.map((text) => (/^\s*\d+\s*$/.test(text) ? +text : text));
  return typeof entry === 'string' ? settingFromText(key, entry) : entry;
}

function withValue<Group>(group: Group, [name, ...rest]: string[], value: unknown): Group {
  const member = rest.length > 0 ? withValue(group[name as keyof Group], rest, value) : value;
  return { ...group, [name]: member };
}

export function isSavedValue(saved: Settings, key: string, entry: FieldEntry): boolean {
  return isSameJson(valueOf(key, entry), settingAt(saved, key));
}

/** A conflict that the file has already only warns, unless the build would stop at it. */
function refusedConflicts(saved: Settings, settings: Settings): SettingConflict[] {
  const fatal = settingsConflicts(settings).filter(({ stopsBuild }) => stopsBuild);
  return [...fatal, ...newConflicts(saved, settings)];
}

/** Entering one of `exposedSecrets` is a change even with the same value, as that moves it. */
export function review(
  saved: Settings,
  entries: FieldEntries,
  exposedSecrets: readonly string[] = [],
): Review {
  let settings = saved;
  const changes: Review['changes'] = {};
  const errors: Review['errors'] = new Map();
  for (const [key, entry] of Object.entries(entries)) {
    if (isSavedValue(saved, key, entry) && !exposedSecrets.includes(key)) continue;
    const value = valueOf(key, entry);
    changes[key] = value;
    const { error } = settingSchema(key).safeParse(value);
    if (error) errors.set(key, error.issues[0].message);
    else settings = withValue(settings, key.split('.'), value);
  }
  for (const { path, message } of settingsSchema.safeParse(settings).error?.issues ?? []) {
    if (!errors.has(path.join('.'))) errors.set(path.join('.'), message);
  }
  for (const { key, message } of refusedConflicts(saved, settings)) {
    if (!errors.has(key)) errors.set(key, message);
  }
  const toMove = exposedSecrets.filter((key) => !(key in changes));
  const warnings = [
    ...settingsWarnings(settings),
    ...toMove.map((key) => ({
      key,
      message: `would be published with ${SETTINGS_FILE}`,
    })),
  ].filter(({ key }) => !errors.has(key));
  return {
    settings,
    changes,
    errors,
    warnings: new Map(warnings.map(({ key, message }) => [key, message])),
  };
}
