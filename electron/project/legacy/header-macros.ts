/** Enough of a preprocessor for the headers in which the vendor's wizard kept its settings. */
import { InputError, type SourcePlace } from '../../../shared/diagnostic.ts';
import { integerOf, MAX_TOKENS, tokensOf, UnreadableValue } from './c-values.ts';
import { type HeaderLine, headerLines } from './header-lines.ts';

export interface Statement {
  text: string;
  place: SourcePlace;
  /** Why it is not known whether the compiler would have seen this. */
  whyUncertain?: string;
}

interface Conditional {
  place: SourcePlace;
  isActive: boolean;
  hasMatched: boolean;
  whyUncertain?: string;
}

const DIRECTIVE = /^#\s*(\w*)\s*([^]*)/;
const DEFINITION = /^([A-Za-z_]\w*)([^]*)/;
const MAX_NESTING = 64;

export class HeaderMacros {
  private readonly macros = new Map<string, Statement>();

  constructor(predefined: readonly string[]) {
    for (const name of predefined) this.macros.set(name, { text: '1', place: { file: '' } });
  }

  find(name: string): Statement | undefined {
    return this.macros.get(name);
  }

  /** Takes in a header's definitions, and gives its other lines. */
  read(source: string, file: string): Statement[] {
    const code: Statement[] = [];
    const open: Conditional[] = [];
    for (const line of headerLines(source, file)) {
      const { text, place } = line;
      const [, directive, rest] = DIRECTIVE.exec(text) ?? [];
      if (/^(if|ifn?def|elif|else|endif)$/.test(directive))
        this.branch(open, directive, rest, line);
      else if (open.every(({ isActive }) => isActive)) {
        const whyUncertain = open.find((conditional) => conditional.whyUncertain)?.whyUncertain;
        if (directive === undefined) code.push({ text, place, whyUncertain });
        else this.applyDirective(directive, { text: rest, place, whyUncertain });
      }
    }
    if (open.length > 0) {
      throw new InputError('this has no #endif; the file may be cut short', open.at(-1)?.place);
    }
    return code;
  }

  /** With every macro replaced by what it stands for. */
  expand({ text, whyUncertain }: Pick<Statement, 'text' | 'whyUncertain'>): string[] {
    const tokens: string[] = [];
    let steps = 0;
    const visit = (statement: Pick<Statement, 'text' | 'whyUncertain'>, within: string[]): void => {
      if (statement.whyUncertain) throw new UnreadableValue(statement.whyUncertain);
      for (const token of tokensOf(statement.text)) {
        if (++steps > MAX_TOKENS) throw new UnreadableValue('it is too long');
        const macro = within.includes(token) ? undefined : this.macros.get(token);
        if (macro) visit(macro, [...within, token]);
        else tokens.push(token);
      }
    };
    visit({ text, whyUncertain }, []);
    return tokens;
  }

  private applyDirective(directive: string, { text, place, whyUncertain }: Statement): void {
    if (/^(include|import|pragma|error|warning|line|)$/.test(directive)) return;
    const [, name, body] = DEFINITION.exec(text) ?? [];
    if (!name || (directive !== 'define' && directive !== 'undef')) {
      throw new InputError('this line is not a directive that C knows', place);
    }
    if (directive === 'undef' && !whyUncertain) this.macros.delete(name);
    else this.macros.set(name, { text: body, place, whyUncertain });
  }

  private branch(open: Conditional[], directive: string, rest: string, line: HeaderLine): void {
    const { place } = line;
    if (directive.startsWith('if')) open.push({ place, isActive: false, hasMatched: false });
    if (open.length > MAX_NESTING) throw new InputError('#if is nested too deeply', place);
    const conditional = open.at(-1);
    if (!conditional) throw new InputError(`this #${directive} has no #if`, place);
    if (directive === 'endif') {
      open.pop();
      return;
    }
    const conditions: Record<string, string> = {
      ifdef: `defined ${rest}`,
      ifndef: `!defined ${rest}`,
      else: '1',
    };
    try {
      conditional.isActive = !conditional.hasMatched && this.holds(conditions[directive] ?? rest);
      conditional.hasMatched ||= conditional.isActive;
    } catch (error) {
      if (!(error instanceof UnreadableValue)) throw error;
      conditional.isActive = true;
      conditional.whyUncertain = `it depends on the condition in line ${place.line}, which is not understood`;
    }
  }

  private holds(condition: string): boolean {
    const text = condition.replace(
      /\bdefined\b\s*(?:\(\s*(\w+)\s*\)|(\w+))/g,
      (_, enclosed?: string, bare?: string) => ` ${+this.macros.has(enclosed ?? bare ?? '')} `,
    );
    return integerOf(this.expand({ text }).map((token) => token.replace(/^[a-z_].*/i, '0'))) !== 0;
  }
}
