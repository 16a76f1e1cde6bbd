import {
  applyEdits,
  findNodeAtLocation,
  getNodeValue,
  modify,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import { describeMisfits } from '../bench/wiring.ts';
import { type Diagnostic, InputError, type SourcePlace } from '../diagnostic.ts';
import { misfits } from '../pinout/plan.ts';
import {
  checkSettingKey,
  describeUnknownKey,
  isGroupKey,
  isRecordKey,
  isSettingKey,
} from './setting-keys.ts';
import { SETTINGS_FILE, SETTINGS_VERSION, type Settings, settingsSchema } from './settings.ts';

export interface ParsedSettings {
  settings: Settings;
  /** Keys that mean nothing to this version. They stay in the file, as do parts that the board cannot take. */
  warnings: Diagnostic[];
}

/** New values by dotted key. */
export type SettingChanges = Record<string, unknown>;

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

function placeAt(text: string, offset: number): SourcePlace {
  const lines = text.slice(0, offset).split('\n');
  return { file: SETTINGS_FILE, line: lines.length, column: lines[lines.length - 1].length + 1 };
}

function parseSyntax(text: string): Node {
  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError('not valid settings: nested too deeply', { file: SETTINGS_FILE });
  }
  if (errors.length > 0) {
    const reason = SYNTAX_MESSAGES[printParseErrorCode(errors[0].error)] ?? 'this cannot be read';
    throw new InputError(`not valid JSON: ${reason}`, placeAt(text, errors[0].offset));
  }
  if (root?.type !== 'object') {
    throw new InputError('the file must hold settings in { }', placeAt(text, root?.offset ?? 0));
  }
  const version = findNodeAtLocation(root, ['version']);
  if (version?.type === 'number' && version.value > SETTINGS_VERSION) {
    throw new InputError(
      `this project was saved by a newer Flyport IDE (file version ${version.value}; ` +
        `this one reads version ${SETTINGS_VERSION}). Update Flyport IDE to open it`,
      placeAt(text, version.offset),
    );
  }
  return root;
}

function* checkKeys(text: string, group: Node, prefix: string): Generator<Diagnostic> {
  const seen = new Set<string>();
  for (const { children: [name, value] = [] } of group.children ?? []) {
    const key = prefix + name.value;
    if (seen.has(key)) throw new InputError(`${key} is given twice`, placeAt(text, name.offset));
    seen.add(key);
    const dotted = name.value.includes('.');
    if (key !== '$schema' && (dotted || !isSettingKey(key))) {
      const reason = isSettingKey(key)
        ? `"${name.value}" must be written as nested groups in { }`
        : describeUnknownKey(key);
      yield { ...placeAt(text, name.offset), severity: 'warning', message: `ignored: ${reason}` };
    } else if (isGroupKey(key) && value.type === 'object') {
      yield* checkKeys(text, value, `${key}.`);
    }
  }
}

function benchWarnings(text: string, root: Node, { bench, board }: Settings): Diagnostic[] {
  return bench.parts.flatMap((part, index) => {
    const place = placeAt(text, findNodeAtLocation(root, ['bench', 'parts', index])?.offset ?? 0);
    return describeMisfits([part], board).map((message) => ({
      ...place,
      severity: 'warning',
      message,
    }));
  });
}

function pinWarnings(text: string, root: Node, { board, pins }: Settings): Diagnostic[] {
  return misfits(board, pins).map(({ pin, message }) => ({
    ...placeAt(text, findNodeAtLocation(root, ['pins', pin])?.offset ?? 0),
    severity: 'warning',
    message: `${message}. It stays in the pin plan and has no effect`,
  }));
}

/** Reads the text of flyport.json. Comments and trailing commas are let through. */
export function parseSettings(text: string): ParsedSettings {
  const root = parseSyntax(text);
  const warnings = [...checkKeys(text, root, '')];
  const result = settingsSchema.safeParse(getNodeValue(root));
  if (result.success) {
    warnings.push(...benchWarnings(text, root, result.data));
    warnings.push(...pinWarnings(text, root, result.data));
    return { settings: result.data, warnings };
  }

  const [issue] = result.error.issues;
  const path = issue.path as (string | number)[];
  const node = findNodeAtLocation(root, path);
  const given = node && !node.children ? `, not ${JSON.stringify(node.value).slice(0, 60)}` : '';
  throw new InputError(
    `${path.join('.')} ${issue.message}${given}`,
    placeAt(text, (node ?? root).offset),
  );
}

/** Only the members that differ are written, so that the others keep their comments. */
function editsFor(text: string, key: string, value: unknown): [path: string[], value: unknown][] {
  const path = key.split('.');
  const node = isRecordKey(key) ? findNodeAtLocation(parseSyntax(text), path) : undefined;
  const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value);
  if (node?.type !== 'object' || !isRecord) return [[path, value]];
  const [old, fresh] = [getNodeValue(node), value].map((record) => new Map(Object.entries(record)));
  return [...new Set([...fresh.keys(), ...old.keys()])]
    .filter((name) => JSON.stringify(old.get(name)) !== JSON.stringify(fresh.get(name)))
    .map((name) => [[...path, name], fresh.get(name)]);
}

function applyChange(text: string, key: string, value: unknown): string {
  checkSettingKey(key);
  if (key === 'version') throw new InputError('version belongs to the file and cannot be set');
  if (isGroupKey(key) && typeof value === 'object' && value !== null) {
    // Key by key, so that the rest of the group stays.
    return Object.entries(value).reduce(
      (changed, [name, member]) => applyChange(changed, `${key}.${name}`, member),
      text,
    );
  }
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: indent[0] === ' ', tabSize: indent.length, eol: '\n' };
  try {
    return editsFor(text, key, value).reduce(
      (changed, [path, member]) =>
        applyEdits(changed, modify(changed, path, member, { formattingOptions })),
      text,
    );
  } catch (error) {
    // The file holds a plain value where the key's group belongs, which this reports.
    parseSettings(text);
    throw error;
  }
}

/** Edits the text in place, keeping all other keys, comments and layout, and checks the result. */
export function changeSettingsText(text: string, changes: SettingChanges): string {
  parseSyntax(text);
  const changed = Object.entries(changes).reduce(
    (current, [key, value]) => applyChange(current, key, value),
    text,
  );
  try {
    parseSettings(changed);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The line and column would point into text that is never saved.
    throw new InputError(error.message);
  }
  return changed;
}

export function formatSettings(settings: Settings): string {
  return `${JSON.stringify(settings, null, 2)}\n`;
}
