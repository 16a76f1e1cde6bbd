/** Collects settings from macros, and says what became of each that could not be taken. */
import type { Diagnostic, SourcePlace } from '../../../shared/diagnostic.ts';
import { settingAt } from '../../../shared/settings/setting-keys.ts';
import { withValue } from '../../../shared/settings/settings-text.ts';
import {
  completeSettings,
  SECRET_KEYS,
  type Settings,
  settingsSchema,
} from '../../../shared/settings/settings.ts';
import { settingsWarnings } from '../../../shared/settings/warnings.ts';
import { decodeText } from '../text-encoding.ts';
import { bytesOf, integerOf, UnreadableValue, withoutParentheses } from './c-values.ts';
import type { HeaderMacros, Statement } from './header-macros.ts';

export interface SettingDiagnostic extends Diagnostic {
  /** The setting that an error is about. */
  key?: string;
}

class MissingMacro extends Error {}

function describeDefault(key: string): string {
  if (SECRET_KEYS.includes(key)) return `${key} is left empty`;
  const value = settingAt(completeSettings(), key);
  const isGroup = typeof value === 'object' && !Array.isArray(value);
  return isGroup ? `the defaults of ${key} apply` : `${key} is ${JSON.stringify(value)}`;
}

export class SettingReader {
  readonly diagnostics: SettingDiagnostic[] = [];
  private readonly taken = new Map<string, { value: unknown; place: SourcePlace }>();
  /** What is being read, for the messages. */
  private subject = { name: '', place: { file: '' } as SourcePlace };
  private file = '';

  constructor(private readonly macros: HeaderMacros) {}

  /** Names the header in which the next settings are expected. */
  enter(file: string): void {
    this.file = file;
  }

  /** `read` works the value out with the methods below. */
  take(key: string, read: () => unknown): void {
    this.subject = { name: key, place: { file: this.file } };
    try {
      this.taken.set(key, { value: read(), place: this.subject.place });
    } catch (error) {
      const { name, place } = this.subject;
      if (error instanceof MissingMacro) {
        this.warn(`${name} is not defined, so ${describeDefault(key)}`);
      } else if (error instanceof UnreadableValue) {
        const message = `${name} cannot be read: ${error.message}. Correct it, or set ${key}`;
        this.diagnostics.push({ ...place, severity: 'error', message, key });
      } else {
        throw error;
      }
    }
  }

  warn(message: string, place = this.subject.place): void {
    this.diagnostics.push({ ...place, severity: 'warning', message });
  }

  has(name: string): boolean {
    return this.macros.find(name) !== undefined;
  }

  isOn(name: string): boolean {
    const macro = this.macros.find(name);
    if (macro) this.expand(name, { ...macro, text: '' });
    return macro !== undefined;
  }

  expand(name: string, statement: Statement): string[] {
    this.subject = { name, place: statement.place };
    return this.macros.expand(statement);
  }

  tokens(name: string): string[] {
    const macro = this.macros.find(name);
    if (macro) return this.expand(name, macro);
    this.subject = { name, place: { file: this.file } };
    throw new MissingMacro();
  }

  integer(name: string): number {
    return integerOf(this.tokens(name));
  }

  /** For one value of a list or a table, whose other values are to be kept. */
  within(min: number, max: number, value: number, what: string): number {
    const nearest = Math.min(Math.max(value, min), max);
    if (nearest !== value)
      this.warn(`${what} must be from ${min} to ${max}, so ${value} becomes ${nearest}`);
    return nearest;
  }

  /** The macros NAME1, NAME2 and so on. */
  octets(prefix: string, count: number): number[] {
    const octets = Array.from({ length: count }, (_, index) => {
      const value = this.integer(`${prefix}${index + 1}`);
      if (value < 0 || value > 255) throw new UnreadableValue(`${value} is not from 0 to 255`);
      return value;
    });
    this.tokens(`${prefix}1`);
    return octets;
  }

  bytes(name: string): Buffer {
    return bytesOf(this.tokens(name));
  }

  text(name: string): string {
    const bytes = this.bytes(name);
    if (bytes.some((byte) => byte < 0x20 || byte === 0xff)) {
      throw new UnreadableValue('it has a character that cannot be printed');
    }
    const { text, form } = decodeText(bytes);
    if (form.encoding !== 'utf-8') {
      this.warn(`${name} is not in UTF-8. It is read as Windows-1252, and goes out as UTF-8`);
    }
    return text;
  }

  choice<Value>(name: string, choices: Record<string, Value>): Value {
    const word = withoutParentheses(this.tokens(name)).join(' ');
    if (Object.hasOwn(choices, word)) return choices[word];
    throw new UnreadableValue(`it is not one of ${Object.keys(choices).join(', ')}`);
  }

  /** What the wizard let pass and our settings refuse gives way to the default, with a warning. */
  finish(): Settings {
    for (;;) {
      const values = [...this.taken].reduce<unknown>(
        (group, [key, { value }]) => withValue(group, key.split('.'), value),
        {},
      );
      const result = settingsSchema.safeParse(values);
      if (result.success) {
        for (const { key, message } of settingsWarnings(result.data)) {
          this.warn(`${key} ${message}`, this.taken.get(key)?.place);
        }
        return result.data;
      }
      const [{ path, message }] = result.error.issues;
      this.refuse(path.join('.'), message);
    }
  }

  private refuse(faultyKey: string, message: string): void {
    const entries = [...this.taken].filter(([key]) => key !== 'board');
    const overlapping = entries.filter(([key]) => {
      return `${key}.`.startsWith(`${faultyKey}.`) || faultyKey.startsWith(`${key}.`);
    });
    // A default can be at fault too, by not suiting another value of its group.
    const group = faultyKey.split('.')[0];
    const related = entries.filter(([key]) => key.startsWith(group));
    const refused = [overlapping, related, entries].find(({ length }) => length > 0) ?? [];
    for (const [key] of refused) this.taken.delete(key);
    const outcome = refused.map(([key]) => describeDefault(key)).join(', ');
    this.warn(`${faultyKey} ${message}. So ${outcome}`, refused[0][1].place);
  }
}
