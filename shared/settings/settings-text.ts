import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import { partSchema } from '../bench/part.ts';
import { boardProblem, describeUnconnectedParts } from '../bench/wiring.ts';
import type { BoardId } from '../boards/board-id.ts';
import { type Diagnostic, InputError, type SourcePlace } from '../diagnostic.ts';
import { misfits } from '../pinout/plan.ts';
import { describeProblem, NOT_A_GROUP } from '../setting-fields.ts';
import { benchSchema } from './bench.ts';
import { isGroup, itemsById, jsonValueAt, withJsonValue } from './json-edits.ts';
import { checkSettingKey, describeUnknownKey, isGroupKey, isSettingKey } from './setting-keys.ts';
import {
  BENCH_FILE,
  SECRET_KEYS,
  SECRETS_FILE,
  SETTINGS_FILE,
  SETTINGS_VERSION,
  type Settings,
  settingsSchema,
} from './settings.ts';
import { settingsWarnings } from './warnings.ts';

export interface ParsedSettings {
  settings: Settings;
  /** Doubtful values, unknown keys, and parts that the board cannot take. All stay in the file. */
  warnings: Diagnostic[];
  /** The secret keys that flyport.json itself holds, if there are any. */
  exposedSecrets?: string[];
}

/** New values by dotted key. */
export type SettingChanges = Record<string, unknown>;

/** The text of flyport.json, and of the secrets' file if there is one. */
export interface SettingsTexts {
  text: string;
  secretsText?: string;
}

/** For an old project's bench file, which is read like flyport.json but holds the bench alone. */
export interface BenchFileOptions {
  benchFor?: BoardId;
}

export const isBenchKey = (key: string): boolean => /^bench(\.|$)/.test(key);

const mainFile = ({ benchFor }: BenchFileOptions): string =>
  benchFor ? BENCH_FILE : SETTINGS_FILE;

interface Source {
  file: string;
  text: string;
}

const SYNTAX_MESSAGES: Record<string, string> = {
  InvalidSymbol: 'names and text go in plain double quotes',
  PropertyNameExpected: 'a name in double quotes is expected here',
  ValueExpected: 'a value is expected here',
  ColonExpected: 'a colon is expected here',
  CommaExpected: 'a comma is expected before this',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is text after the closing }',
  UnexpectedEndOfString: 'a closing quote is missing',
  UnexpectedEndOfComment: 'a comment is not closed',
  InvalidEscapeCharacter: 'a backslash in text is written \\\\',
};

function placeAt({ file, text }: Source, offset: number): SourcePlace {
  const lines = text.slice(0, offset).split('\n');
  return { file, line: lines.length, column: lines[lines.length - 1].length + 1 };
}

function parseSyntax(source: Source): Node {
  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(source.text, errors, { allowTrailingComma: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError('not valid settings: nested too deeply', { file: source.file });
  }
  if (errors.length > 0) {
    const reason = SYNTAX_MESSAGES[printParseErrorCode(errors[0].error)] ?? 'this cannot be read';
    throw new InputError(`not valid JSON: ${reason}`, placeAt(source, errors[0].offset));
  }
  if (root?.type !== 'object') {
    throw new InputError('the file must hold settings in { }', placeAt(source, root?.offset ?? 0));
  }
  const version = findNodeAtLocation(root, ['version']);
  if (version?.type === 'number' && version.value > SETTINGS_VERSION) {
    throw new InputError(
      `this project was saved by a newer Flyport IDE (file version ${version.value}; ` +
        `this one reads version ${SETTINGS_VERSION}). Update Flyport IDE to open it`,
      placeAt(source, version.offset),
    );
  }
  return root;
}

function* checkKeys(source: Source, group: Node, prefix: string): Generator<Diagnostic> {
  const seen = new Set<string>();
  for (const { children: [name, value] = [] } of group.children ?? []) {
    const key = prefix + name.value;
    if (seen.has(key)) throw new InputError(`${key} is given twice`, placeAt(source, name.offset));
    seen.add(key);
    const dotted = name.value.includes('.');
    if (key !== '$schema' && (dotted || !isSettingKey(key))) {
      const reason = isSettingKey(key)
        ? `"${name.value}" must be written as nested groups in { }`
        : describeUnknownKey(key);
      yield { ...placeAt(source, name.offset), severity: 'warning', message: `ignored: ${reason}` };
    } else if (source.file === BENCH_FILE && !isBenchKey(key) && key !== 'version') {
      const message = `ignored: ${BENCH_FILE} holds only the bench`;
      yield { ...placeAt(source, name.offset), severity: 'warning', message };
    } else if (isGroupKey(key) && value.type === 'object') {
      yield* checkKeys(source, value, `${key}.`);
    } else if (SECRET_KEYS.includes(key) !== (source.file === SECRETS_FILE) && value.value !== '') {
      const message = SECRET_KEYS.includes(key)
        ? `${key} would be published with this file: set it again, which moves it to ${SECRETS_FILE}`
        : `ignored: ${key} belongs in ${SETTINGS_FILE}`;
      yield { ...placeAt(source, name.offset), severity: 'warning', message };
    }
  }
}

function benchWarnings(source: Source, root: Node, { bench, board }: Settings): Diagnostic[] {
  return bench.parts.flatMap((part, index) => {
    const place = placeAt(source, findNodeAtLocation(root, ['bench', 'parts', index])?.offset ?? 0);
    return describeUnconnectedParts([part], board).map((message) => ({
      ...place,
      severity: 'warning',
      message,
    }));
  });
}

function pinWarnings(source: Source, root: Node, { board, pins }: Settings): Diagnostic[] {
  return misfits(board, pins).map(({ pin, message }) => ({
    ...placeAt(source, findNodeAtLocation(root, ['pins', pin])?.offset ?? 0),
    severity: 'warning',
    message: `${message}. It stays in the pin plan and has no effect`,
  }));
}

export function withValue(group: unknown, [name, ...rest]: string[], value: unknown): unknown {
  if (name === undefined) return value;
  // Something else in a group's place is left for the schema to refuse.
  if (group !== undefined && !isGroup(group)) return group;
  return { ...group, [name]: withValue(group?.[name], rest, value) };
}

/** Reads flyport.json and its secrets. Comments and trailing commas are let through. */
export function parseSettings(
  text: string,
  secretsText = '{}',
  options: BenchFileOptions = {},
): ParsedSettings {
  const [main, secrets] = [
    { file: mainFile(options), text },
    { file: SECRETS_FILE, text: secretsText },
  ].map((source) => ({ ...source, root: parseSyntax(source) }));
  const warnings = [main, secrets].flatMap((source) => [...checkKeys(source, source.root, '')]);

  const secretAt = (key: string): Node | undefined =>
    SECRET_KEYS.includes(key) ? findNodeAtLocation(secrets.root, key.split('.')) : undefined;
  const stored = getNodeValue(main.root);
  const { benchFor: board } = options;
  const values = SECRET_KEYS.reduce<unknown>(
    (merged, key) => {
      const node = secretAt(key);
      return node ? withValue(merged, key.split('.'), getNodeValue(node)) : merged;
    },
    board ? { board, bench: stored.bench } : stored,
  );
  const locate = (path: (string | number)[]): { node?: Node; place: SourcePlace } => {
    const source = secretAt(path.join('.')) ? secrets : main;
    const node = findNodeAtLocation(source.root, path);
    return { node, place: placeAt(source, (node ?? source.root).offset) };
  };

  const result = settingsSchema.safeParse(values);
  if (result.success) {
    warnings.push(...benchWarnings(main, main.root, result.data));
    warnings.push(...pinWarnings(main, main.root, result.data));
    for (const problem of settingsWarnings(result.data)) {
      const { place } = locate(problem.key.split('.'));
      warnings.push({ ...place, severity: 'warning', message: describeProblem(problem) });
    }
    const exposedSecrets = SECRET_KEYS.filter(
      (key) => findNodeAtLocation(main.root, key.split('.'))?.value,
    );
    return {
      settings: result.data,
      warnings,
      ...(exposedSecrets.length > 0 && { exposedSecrets }),
    };
  }

  const [issue] = result.error.issues;
  const { node, place } = locate(issue.path as (string | number)[]);
  const key = issue.path.join('.');
  const isShown = node && !node.children && !SECRET_KEYS.includes(key);
  const given = isShown ? `, not ${JSON.stringify(node.value).slice(0, 60)}` : '';
  throw new InputError(`${key} ${issue.message}${given}`, place);
}

/** A group goes key by key, so that the rest of it stays. */
function* singleChanges(changes: SettingChanges, prefix = ''): Generator<[string, unknown]> {
  for (const [name, value] of Object.entries(changes)) {
    const key = prefix + name;
    checkSettingKey(key);
    if (key === 'version') throw new InputError('version belongs to the file and cannot be set');
    if (isGroupKey(key) && isGroup(value)) {
      yield* singleChanges(value, `${key}.`);
    } else {
      yield [key, value];
    }
  }
}

/** A default that the file leaves out of a part stays out, so that one change edits one line. */
function withoutImpliedValues(parts: unknown, stored: unknown): unknown {
  if (!Array.isArray(parts)) return parts;
  return parts.map((part) => {
    const old = itemsById(stored)?.get(part?.id);
    if (!isGroup(old)) return part;
    const implied: Record<string, unknown> = partSchema.safeParse(old).data ?? {};
    return Object.fromEntries(
      Object.entries(part).filter(([name, value]) => name in old || value !== implied[name]),
    );
  });
}

/** `undefined` removes the key. */
function applyChange(source: Source, key: string, value: unknown): string {
  const names = key.split('.');
  const root = parseSyntax(source);
  if (value === undefined && !findNodeAtLocation(root, names)) return source.text;
  for (let depth = 1; depth < names.length; depth++) {
    const group = findNodeAtLocation(root, names.slice(0, depth));
    if (group && group.type !== 'object') {
      const message = `${names.slice(0, depth).join('.')} ${NOT_A_GROUP}`;
      throw new InputError(message, placeAt(source, group.offset));
    }
  }
  const stored = jsonValueAt(source.text, names);
  const fresh = key === 'bench.parts' ? withoutImpliedValues(value, stored) : value;
  return withJsonValue(source.text, names, fresh);
}

/** A change of board may leave a part unconnected, but none is put on a pin that is not there. */
function refuseNewMisfits(textBefore: string, { bench, board }: Settings): void {
  const before = benchSchema.safeParse(jsonValueAt(textBefore, ['bench'])).data;
  const known = describeUnconnectedParts(before?.parts ?? [], board);
  const part = bench.parts.find((one) =>
    describeUnconnectedParts([one], board).some((misfit) => !known.includes(misfit)),
  );
  if (part) throw new InputError(`${part.id} cannot be wired: ${boardProblem(part, board)}`);
}

/** Edits the texts in place, keeping all other keys, comments and layout, and checks the result. */
export function changeSettingsTexts(
  texts: SettingsTexts,
  changes: SettingChanges,
  options: BenchFileOptions = {},
): SettingsTexts {
  let { text, secretsText } = texts;
  const file = mainFile(options);
  parseSyntax({ file, text });
  parseSyntax({ file: SECRETS_FILE, text: secretsText ?? '{}' });
  for (const [key, value] of singleChanges(changes)) {
    const isSecret = SECRET_KEYS.includes(key);
    text = applyChange({ file, text }, key, isSecret ? undefined : value);
    if (isSecret && (secretsText !== undefined || value !== '')) {
      secretsText = applyChange({ file: SECRETS_FILE, text: secretsText ?? '{}\n' }, key, value);
    }
  }
  try {
    const { settings } = parseSettings(text, secretsText, options);
    if ('bench.parts' in changes || 'bench' in changes) refuseNewMisfits(texts.text, settings);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The line and column would point into text that is never saved.
    throw new InputError(error.message);
  }
  return { text, secretsText };
}

/** The text of a new flyport.json, which leaves the secrets out. */
export function formatSettings(settings: Settings): string {
  const values = SECRET_KEYS.reduce<unknown>(
    (rest, key) => withValue(rest, key.split('.'), undefined),
    settings,
  );
  // A list of numbers reads better on one line. Text cannot match, as its line ends are escaped.
  const text = JSON.stringify(values, null, 2).replace(
    /\[\n([\d\s,]+)\]/g,
    (_, numbers: string) => `[${numbers.trim().replace(/\s+/g, ' ')}]`,
  );
  return `${text}\n`;
}
