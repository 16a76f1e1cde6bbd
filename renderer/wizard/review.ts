/** What the user has entered, judged by the schema that `flyport config` uses. */
import { settingAt, settingFromText, settingSchema } from '../../shared/settings/setting-keys.ts';
import { type Settings, settingsSchema, settingsWarnings } from '../../shared/settings/settings.ts';

/** What a control holds. A list holds numbers as they were typed. */
export type Entry = string | boolean | string[];
export type Entries = Record<string, Entry>;

export interface Review {
  /** With each entry that is sound by itself, so budgets can be shown while they are exceeded. */
  settings: Settings;
  /** New values by key. */
  changes: Record<string, unknown>;
  /** By the key of a setting or a group. Each completes the sentence "KEY ...". */
  errors: Map<string, string>;
  warnings: Map<string, string>;
}

export function entryOf(value: unknown): Entry {
  if (Array.isArray(value)) return value.map(String);
  return typeof value === 'boolean' ? value : String(value);
}

function valueOf(key: string, entry: Entry): unknown {
  if (Array.isArray(entry)) return entry.map((text) => (/^\s*\d+\s*$/.test(text) ? +text : text));
  return typeof entry === 'string' ? settingFromText(key, entry) : entry;
}

function withValue<Group>(group: Group, [name, ...rest]: string[], value: unknown): Group {
  const member = rest.length > 0 ? withValue(group[name as keyof Group], rest, value) : value;
  return { ...group, [name]: member };
}

export function review(saved: Settings, entries: Entries): Review {
  let settings = saved;
  const changes: Review['changes'] = {};
  const errors: Review['errors'] = new Map();
  for (const [key, entry] of Object.entries(entries)) {
    const value = valueOf(key, entry);
    if (JSON.stringify(value) === JSON.stringify(settingAt(saved, key))) continue;
    changes[key] = value;
    const { error } = settingSchema(key).safeParse(value);
    if (error) errors.set(key, error.issues[0].message);
    else settings = withValue(settings, key.split('.'), value);
  }
  for (const { path, message } of settingsSchema.safeParse(settings).error?.issues ?? []) {
    if (!errors.has(path.join('.'))) errors.set(path.join('.'), message);
  }
  const warnings = settingsWarnings(settings).filter(({ key }) => !errors.has(key));
  return {
    settings,
    changes,
    errors,
    warnings: new Map(warnings.map(({ key, message }) => [key, message])),
  };
}
