import { z } from 'zod';
import { InputError } from '../diagnostic.ts';
import { type Settings, settingsSchema } from './settings.ts';

/** Dotted keys (`uart.ports`), derived from the schema so that a new section needs no code here. */

function unwrap(schema: z.core.$ZodType): z.core.$ZodType {
  const wrapped =
    schema instanceof z.ZodDefault ||
    schema instanceof z.ZodPrefault ||
    schema instanceof z.ZodOptional;
  return wrapped ? unwrap(schema.unwrap()) : schema;
}

function* walk(group: z.ZodObject, prefix: string): Generator<[string, z.core.$ZodType]> {
  for (const [name, field] of Object.entries(group.shape)) {
    const schema = unwrap(field);
    yield [prefix + name, field];
    if (schema instanceof z.ZodObject) yield* walk(schema, `${prefix}${name}.`);
  }
}

const FIELDS = new Map(walk(settingsSchema, ''));
const SCHEMAS = new Map([...FIELDS].map(([key, field]) => [key, unwrap(field)]));

export function isSettingKey(key: string): boolean {
  return SCHEMAS.has(key);
}

export function isGroupKey(key: string): boolean {
  return SCHEMAS.get(key) instanceof z.ZodObject;
}

/** The keys that hold a value, as opposed to a group. */
export const SETTING_KEYS = [...SCHEMAS.keys()].filter((key) => !isGroupKey(key));

export function describeUnknownKey(key: string): string {
  const group = key.slice(0, key.lastIndexOf('.'));
  const known = isGroupKey(group)
    ? SETTING_KEYS.filter((other) => other.startsWith(`${group}.`))
    : SETTING_KEYS;
  return `there is no setting "${key}" (known: ${known.join(', ')})`;
}

export function checkSettingKey(key: string): void {
  if (!isSettingKey(key)) throw new InputError(describeUnknownKey(key));
}

/** Checks one value by itself. What depends on other settings is checked by `settingsSchema`. */
export function settingSchema(key: string): z.ZodType {
  checkSettingKey(key);
  return FIELDS.get(key) as z.ZodType;
}

export function settingAt(settings: Settings, key: string): unknown {
  checkSettingKey(key);
  return key
    .split('.')
    .reduce<unknown>((group, name) => (group as Record<string, unknown>)?.[name], settings);
}

const SWITCH_WORDS = new Map([
  ...['true', 'on', 'yes', '1'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', '0'].map((word) => [word, false] as const),
]);

/** A space at either end of these is part of the value. Elsewhere it comes from pasting. */
const EXACT_TEXT_KEYS = ['wifi.ssid', 'wifi.key'];

/** Reads a value as typed. What does not fit the key stays text, for the schema to refuse. */
export function settingFromText(key: string, text: string): unknown {
  checkSettingKey(key);
  const schema = SCHEMAS.get(key);
  if (schema instanceof z.ZodString || schema instanceof z.ZodStringFormat) {
    return EXACT_TEXT_KEYS.includes(key) ? text : text.trim();
  }
  if (schema instanceof z.ZodBoolean) return SWITCH_WORDS.get(text.trim().toLowerCase()) ?? text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
