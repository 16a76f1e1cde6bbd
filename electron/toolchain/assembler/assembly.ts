import type { Diagnostic, Severity, SourcePlace } from '../../../shared/diagnostic.ts';
import { type Cursor, quote, StatementError } from './cursor.ts';
import { type Expression, type SectionOffset, ValueError } from './expression.ts';
import { parseExpression, type SymbolScope } from './expression-parser.ts';
import { type FixupField, fillField } from './fields.ts';
import type { ObjectFile, SectionAttributes } from './object-file.ts';
import { SectionBuilder } from './section-builder.ts';
import type { SourceLine, SourceReader } from './source-reader.ts';
import { SymbolTable } from './symbol-table.ts';

/** Reads the operands of a directive and acts on them. */
export type Directive = (assembly: Assembly, cursor: Cursor) => void;

/** Where a statement stands, in the assembly text and in the C source that it came from. */
interface Origin {
  line: SourceLine;
  sourcePlace?: SourcePlace;
}

interface PendingField extends Origin {
  builder: SectionBuilder;
  offset: number;
  field: FixupField;
  value: Expression;
  position: number;
}

export const MAX_DIAGNOSTICS = 100;

/** Numbers items in the order in which they first come. */
export function indexIn<Item>(indexes: Map<Item, number>, item: Item): number {
  const index = indexes.get(item) ?? indexes.size;
  indexes.set(item, index);
  return index;
}

/** The state of one file's assembly: what directives and instructions work on. */
export class Assembly implements SymbolScope {
  readonly diagnostics: Diagnostic[] = [];
  readonly builders: SectionBuilder[] = [];
  readonly buildersByName = new Map<string, SectionBuilder>();
  readonly sectionStack: SectionBuilder[] = [];
  readonly symbols = new SymbolTable((section) => this.pin(this.builders[section]));
  /** The names that `.file` gave to numbers. */
  readonly sourceFiles = new Map<number, string>();

  line: SourceLine;
  statementPosition = 0;
  /** From the last `.loc`. */
  sourcePlace?: SourcePlace;
  /** From `.relax`. The text's own line numbers then mean nothing to the user. */
  isCompilerOutput = false;
  previous?: SectionBuilder;

  private current?: SectionBuilder;
  /** The section in which the last `.loc` stood. */
  private located?: SectionBuilder;
  private readonly pending: PendingField[] = [];
  private readonly total = { size: 0 };
  private readonly pinned = new Set<SectionBuilder>();
  private readonly fileIndexes = new Map<string, number>();
  private readonly fieldIndexes = new Map<FixupField, number>();
  private readonly definitionOrigins = new Map<string, Origin>();

  constructor(
    readonly path: string,
    readonly reader: SourceReader,
  ) {
    this.line = { text: '', file: path, line: 1 };
  }

  get builder(): SectionBuilder {
    return (this.current ??= this.addSection('.text', { kind: 'code' }));
  }

  addSection(name: string, attributes: SectionAttributes): SectionBuilder {
    const builder = new SectionBuilder(this.builders.length, name, attributes, this.total);
    this.builders.push(builder);
    this.buildersByName.set(name, builder);
    return builder;
  }

  switchTo(builder: SectionBuilder): void {
    this.current?.alignInFlash();
    this.previous = this.current;
    this.current = builder;
  }

  /** Keeps the linker from changing a section whose layout the source counts on. */
  pin(builder: SectionBuilder): void {
    if (builder.section.kind === 'code') this.pinned.add(builder);
  }

  locateAt(place: SourcePlace): void {
    this.sourcePlace = place;
    this.located = this.current;
  }

  /** Pads the current section up to an offset or a place in it. */
  advanceTo(target: Expression, value: number, packed: boolean): void {
    const { builder } = this;
    const place =
      typeof target === 'number'
        ? { section: builder.index, offset: target }
        : this.symbols.locate(target);
    if (place?.section !== builder.index) {
      throw new ValueError('the new place must be in this section, and known by now');
    }
    if (place.offset < builder.offset) throw new ValueError('the place cannot move backwards');
    this.pin(builder);
    builder.alignInFlash();
    builder.padTo(place.offset, value, packed);
  }

  equate(name: string, value: Expression): void {
    if (name === '.' || name === '$')
      return this.advanceTo(value, this.builder.padding.plain, false);
    this.symbols.define(name, value, true);
    this.definitionOrigins.set(name, this.origin());
  }

  reference(name: string): Expression {
    return this.symbols.reference(name);
  }

  numericLabel(label: number, direction: 'b' | 'f'): Expression {
    return this.symbols.numericLabel(label, direction);
  }

  here(): SectionOffset {
    return this.builder.here();
  }

  expression(cursor: Cursor): Expression {
    return this.symbols.simplify(parseExpression(cursor, this));
  }

  /** An expression whose value is needed at once. */
  constant(cursor: Cursor): number {
    const start = cursor.start();
    const value = this.expression(cursor);
    if (typeof value === 'number') return value;
    const text = quote(cursor.text.slice(start, cursor.position).trim());
    return cursor.fail(`${text} must be a number that is known before this line`, start);
  }

  /** Gives the next bytes of the current section the current statement's place. */
  noteSource(offset: number): void {
    const { builder, sourcePlace, line } = this;
    // A `.loc` from the last function says nothing about the variables that follow it.
    if (sourcePlace && (this.located === builder || builder.section.kind === 'code')) {
      const { file, line = 0, column = 0 } = sourcePlace;
      builder.noteSource(offset, this.fileIndex(file), line, column);
    } else if (!this.isCompilerOutput) {
      builder.noteSource(offset, this.fileIndex(line.file), line.line, this.statementPosition + 1);
    }
  }

  /** Sets bits of a word that is already there: now, at the end of the file, or when linking. */
  setField(offset: number, field: FixupField, value: Expression, position: number): void {
    const { builder, line, sourcePlace } = this;
    this.pending.push({ builder, offset, field, value, position, line, sourcePlace });
  }

  report(severity: Severity, message: string, position = this.statementPosition): void {
    this.reportAt(this.origin(), severity, message, position);
  }

  /** Reports a fault in the source; anything else is a bug and is thrown on. */
  reportError(error: unknown, origin = this.origin(), position = this.statementPosition): void {
    if (error instanceof StatementError) position = error.position;
    else if (!(error instanceof ValueError)) throw error;
    this.reportAt(origin, 'error', error.message, position);
  }

  finish(): ObjectFile {
    for (const pending of this.pending) {
      try {
        this.settle(pending);
      } catch (error) {
        this.reportError(error, pending, pending.position);
      }
    }
    const symbols = this.symbols.toObjectSymbols((name, error) =>
      this.reportError(error, this.definitionOrigins.get(name), 0),
    );
    const sections = this.builders.map((builder) => {
      const section = builder.finish();
      if (!this.isCompilerOutput || section.kind === 'code') builder.requireAlignment(2);
      if (this.isCompilerOutput && !this.pinned.has(builder)) section.relax = true;
      return section;
    });
    const files = [...this.fileIndexes.keys()];
    return { path: this.path, sections, symbols, files, fields: [...this.fieldIndexes.keys()] };
  }

  private settle({ builder: { section }, offset, field, value }: PendingField): void {
    const resolved = this.symbols.resolve(value);
    if (typeof resolved === 'number' && field.kind !== 'branch') {
      fillField(section.words, offset / 2, field, resolved);
    } else {
      section.fixups.push({ offset, field: indexIn(this.fieldIndexes, field), value: resolved });
    }
  }

  private origin(): Origin {
    return { line: this.line, sourcePlace: this.sourcePlace };
  }

  private fileIndex(file: string): number {
    return indexIn(this.fileIndexes, file);
  }

  private reportAt(origin: Origin, severity: Severity, message: string, position: number): void {
    const { diagnostics } = this;
    if (diagnostics.length >= MAX_DIAGNOSTICS && severity !== 'error') return;
    if (diagnostics.length > MAX_DIAGNOSTICS) return;
    const { text, file, line, usedAt } = origin.line;
    if (origin.sourcePlace || this.isCompilerOutput) {
      const statement = quote(text.trim().replace(/\s+/g, ' '));
      const place = origin.sourcePlace ?? { file: this.path };
      diagnostics.push({ ...place, severity, message: `${message} (in assembly: ${statement})` });
      return;
    }
    if (usedAt) message += ` (in a macro used at ${usedAt.file}:${usedAt.line})`;
    diagnostics.push({ file, line, column: position + 1, severity, message });
  }
}
