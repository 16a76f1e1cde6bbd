import { quote } from './cursor.ts';
import {
  binary,
  type Expression,
  isSectionOffset,
  MAX_EXPRESSION_STEPS,
  type SectionOffset,
  unary,
  ValueError,
} from './expression.ts';
import type { ObjectSymbol } from './object-file.ts';

interface Definition {
  value: Expression;
  /** Made by `.equ` or `.set`, which may be repeated. */
  redefinable: boolean;
}

/** What ASM30 defines for this chip. */
const PREDEFINED = ['__PIC24F', '__24FJ256GA106', '__PIC24FJ256GA106__', '__ASM30', '__C30ELF'];
const LOCAL_LABEL_PREFIX = '.L';
/** No name in a source file can hold a colon. */
const NUMERIC_LABEL = /^\.L(\d+):\d+$/;

export class SymbolTable {
  private readonly definitions = new Map<string, Definition>(
    PREDEFINED.map((name) => [name, { value: 1, redefinable: true }]),
  );
  private readonly bindings = new Map<string, ObjectSymbol['binding']>();
  private readonly externals = new Set<string>();
  private readonly numericLabelCounts = new Map<number, number>();
  private steps = 0;

  /** @param onArithmetic told of each section whose offsets the source computes with. */
  constructor(private readonly onArithmetic: (section: number) => void) {}

  isDefined(name: string): boolean {
    return this.definitions.has(name);
  }

  isDeclared(name: string): boolean {
    return this.definitions.has(name) || this.bindings.has(name) || this.externals.has(name);
  }

  declare(name: string): void {
    this.externals.add(name);
  }

  bind(name: string, binding: ObjectSymbol['binding']): void {
    // `.global` only exports a symbol; it does not make a weak or common one strong.
    const current = this.bindings.get(name);
    if (binding === 'global' && (current === 'weak' || current === 'common')) return;
    if (binding === 'common' && current === 'local') return;
    this.bindings.set(name, binding);
  }

  checkUndefined(name: string): void {
    if (this.definitions.has(name)) throw new ValueError(`${quote(name)} is already defined`);
  }

  define(name: string, value: Expression, redefinable = false): void {
    if (!(redefinable && this.definitions.get(name)?.redefinable)) this.checkUndefined(name);
    this.definitions.set(name, { value, redefinable });
  }

  /** A name as it stands in an expression now: a later `.set` must not change its meaning. */
  reference(name: string): Expression {
    const definition = this.definitions.get(name);
    return definition?.redefinable && this.bindings.get(name) !== 'weak' ? definition.value : name;
  }

  /** The name that `name` was made equal to, as in `.equ count, w3`; otherwise ''. */
  aliasOf(name: string): string {
    const value = this.definitions.get(name)?.value;
    return typeof value === 'string' ? value : '';
  }

  defineNumericLabel(label: number, place: SectionOffset): void {
    this.define(this.numericLabel(label, 'f'), place);
    this.numericLabelCounts.set(label, (this.numericLabelCounts.get(label) ?? 0) + 1);
  }

  numericLabel(label: number, direction: 'b' | 'f'): string {
    const count = this.numericLabelCounts.get(label) ?? 0;
    if (direction === 'b' && count === 0) {
      throw new ValueError(`there is no label '${label}:' before this line`);
    }
    return `${LOCAL_LABEL_PREFIX}${label}:${direction === 'b' ? count : count + 1}`;
  }

  /** Folds what is defined so far. Exported labels stay names, as another file may override them. */
  simplify(value: Expression): Expression {
    this.steps = 0;
    return this.fold(value, false);
  }

  /** Like `simplify`, at the end of the source, where a missing local label is an error. */
  resolve(value: Expression): Expression {
    this.steps = 0;
    return this.fold(value, true);
  }

  /** Where a simplified expression points, if that is a known place in this file. */
  locate(value: Expression): SectionOffset | undefined {
    if (typeof value === 'number') return undefined;
    if (typeof value === 'string') {
      const defined = this.definitions.get(value)?.value;
      return isSectionOffset(defined) ? defined : undefined;
    }
    if ('section' in value) return value;
    if (!('left' in value) || typeof value.right !== 'number') return undefined;
    const base = this.locate(value.left);
    if (!base || (value.operator !== '+' && value.operator !== '-')) return undefined;
    const offset = base.offset + (value.operator === '+' ? value.right : -value.right);
    return { section: base.section, offset };
  }

  /** Exported symbols, and the local labels that debug information can name. */
  toObjectSymbols(onError: (name: string, error: ValueError) => void): ObjectSymbol[] {
    const symbols: ObjectSymbol[] = [];
    for (const [name, { value }] of this.definitions) {
      const binding = this.bindings.get(name) ?? 'local';
      if (binding === 'local' && (name.startsWith(LOCAL_LABEL_PREFIX) || !isSectionOffset(value))) {
        continue;
      }
      try {
        const resolved = this.resolve(value);
        symbols.push({ name, binding, value: this.locate(resolved) ?? resolved });
      } catch (error) {
        if (!(error instanceof ValueError)) throw error;
        onError(name, error);
      }
    }
    for (const [name, binding] of this.bindings) {
      if (binding === 'weak' && !this.definitions.has(name)) symbols.push({ name, binding });
    }
    return symbols;
  }

  private fold(value: Expression, final: boolean): Expression {
    if (typeof value === 'number') return value;
    if (++this.steps > MAX_EXPRESSION_STEPS) {
      throw new ValueError('the value is defined in terms of itself, or is too deeply nested');
    }
    if (typeof value === 'string') return this.foldName(value, final);
    if ('section' in value) return value;
    if ('operand' in value) return unary(value.operator, this.fold(value.operand, final));
    const left = this.fold(value.left, final);
    const right = this.fold(value.right, final);
    const leftPlace = this.locate(left);
    const rightPlace = this.locate(right);
    if (leftPlace) this.onArithmetic(leftPlace.section);
    if (rightPlace) this.onArithmetic(rightPlace.section);
    if (value.operator === '-' && leftPlace && leftPlace.section === rightPlace?.section) {
      return leftPlace.offset - rightPlace.offset;
    }
    return binary(value.operator, left, right);
  }

  private foldName(name: string, final: boolean): Expression {
    const definition = this.definitions.get(name);
    if (!definition) {
      const label = final && NUMERIC_LABEL.exec(name);
      if (label) throw new ValueError(`there is no label '${label[1]}:' after this line`);
      return name;
    }
    const binding = this.bindings.get(name) ?? 'local';
    const mayBeOverridden =
      binding === 'weak' || (binding !== 'local' && isSectionOffset(definition.value));
    return mayBeOverridden ? name : this.fold(definition.value, final);
  }
}
