/**
 * An assembler for ASM30's syntax, in one pass: an instruction's size never depends on a value, so
 * values that are not known yet are filled in at the end of the file, or left to the linker.
 */
import { type Diagnostic, hasErrors, InputError } from '../../../shared/diagnostic.ts';
import { Assembly, type Directive, MAX_DIAGNOSTICS } from './assembly.ts';
import { Conditionals } from './conditionals.ts';
import { Cursor, quote } from './cursor.ts';
import { DATA_DIRECTIVES } from './data-directives.ts';
import { assembleInstruction } from './instruction.ts';
import { Macros } from './macros.ts';
import type { ObjectFile } from './object-file.ts';
import { SECTION_DIRECTIVES } from './section-directives.ts';
import { type IncludeReader, sourceDirectives } from './source-directives.ts';
import { RunawayExpansion, SourceReader, splitLines } from './source-reader.ts';
import { nearestSpelling } from './spelling.ts';
import { SYMBOL_DIRECTIVES } from './symbol-directives.ts';

export type { IncludedFile, IncludeReader } from './source-directives.ts';
export type { ObjectFile } from './object-file.ts';

export interface AssembleOptions {
  readInclude?: IncludeReader;
}

export interface AssembleResult {
  /** Absent when there are errors. */
  object?: ObjectFile;
  diagnostics: Diagnostic[];
}

const NUMERIC_LABEL = /\d+(?=\s*:)/y;

class Assembler {
  private readonly conditionals: Conditionals;
  private readonly macros: Macros;
  private readonly directives: Map<string, Directive>;

  constructor(
    private readonly assembly: Assembly,
    { readInclude }: AssembleOptions,
  ) {
    this.conditionals = new Conditionals(assembly);
    this.macros = new Macros(assembly, this.conditionals);
    this.directives = new Map(
      Object.entries({
        ...SECTION_DIRECTIVES,
        ...DATA_DIRECTIVES,
        ...SYMBOL_DIRECTIVES,
        ...sourceDirectives(readInclude),
        ...this.macros.directives(),
      }),
    );
  }

  run(): AssembleResult {
    const { assembly } = this;
    const { reader, diagnostics } = assembly;
    for (let line = reader.next(); line; line = reader.next()) {
      assembly.line = line;
      try {
        this.statement(new Cursor(line.text));
      } catch (error) {
        assembly.reportError(error);
      }
      if (diagnostics.length > MAX_DIAGNOSTICS) return { diagnostics };
    }
    for (const { line } of this.conditionals.open) {
      assembly.line = line;
      assembly.report('error', "there is no '.endif' to end this", line.text.search(/\S/));
    }
    const object = assembly.finish();
    return hasErrors(diagnostics) ? { diagnostics } : { object, diagnostics };
  }

  /** statement = (label ":")* [name "=" expression | directive | macro | instruction] */
  private statement(cursor: Cursor): void {
    const { assembly, conditionals } = this;
    const { isSkipping } = conditionals;
    while (!cursor.atEnd()) {
      assembly.statementPosition = cursor.position;
      const name = cursor.acceptName() ?? cursor.match(NUMERIC_LABEL);
      if (name && cursor.accept(':')) {
        if (!isSkipping) this.label(name);
        continue;
      }
      if (name?.[0] === '.' && conditionals.handle(name.toLowerCase(), cursor)) break;
      if (isSkipping) return;
      if (!name) cursor.failExpecting('a label, an instruction or a directive');
      if (cursor.accept('=')) assembly.equate(name, assembly.expression(cursor));
      else this.operation(name.toLowerCase(), cursor);
      break;
    }
    cursor.expectEnd();
  }

  private label(name: string): void {
    const { symbols, builder } = this.assembly;
    if (name[0] >= '0' && name[0] <= '9') symbols.defineNumericLabel(Number(name), builder.mark());
    else symbols.define(name, builder.mark());
  }

  private operation(name: string, cursor: Cursor): void {
    const { assembly, directives } = this;
    if (this.macros.use(name, cursor)) return;
    if (name[0] !== '.') return assembleInstruction(assembly, name, cursor);
    const directive = directives.get(name);
    if (directive) return directive(assembly, cursor);
    const hint = nearestSpelling(name, directives.keys());
    const message = `unknown directive ${quote(name)}${hint ? `; did you mean '${hint}'?` : ''}`;
    cursor.fail(message, assembly.statementPosition);
  }
}

/**
 * @param source in strings, a character up to U+00FF is that one byte, so a file that was decoded
 *   as Latin-1 keeps its bytes whatever its encoding.
 */
export function assemble(
  source: string,
  path: string,
  options: AssembleOptions = {},
): AssembleResult {
  let assembly: Assembly | undefined;
  try {
    assembly = new Assembly(path, new SourceReader(splitLines(source, path)));
    return new Assembler(assembly, options).run();
  } catch (error) {
    if (assembly && error instanceof RunawayExpansion) {
      assembly.line = error.line;
      assembly.report('error', error.message, error.line.text.search(/\S/));
      return { diagnostics: assembly.diagnostics };
    }
    if (!(error instanceof InputError)) throw error;
    return { diagnostics: [...(assembly?.diagnostics ?? []), error.toDiagnostic()] };
  }
}
