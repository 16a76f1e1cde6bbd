import type { Diagnostic, SourcePlace } from '../../../shared/diagnostic.ts';
import { REGISTERS } from '../../../shared/pic24/registers.ts';
import { type Expression, isSectionOffset, type SectionOffset } from '../assembler/expression.ts';
import type { ObjectSymbol } from '../assembler/object-file.ts';
import { cName, type Origin, type Piece, type LinkUnit } from './units.ts';

export interface Definition {
  unit: LinkUnit;
  binding: ObjectSymbol['binding'];
  value: Expression;
}

const LAYOUT_SYMBOLS = [
  '__SP_init',
  '__SPLIM_init',
  '__const_psvpage',
  '__heap',
  '__eheap',
  '__dinit',
] as const;
export type LayoutSymbols = Record<(typeof LAYOUT_SYMBOLS)[number], number>;

const REGISTER_SYMBOLS = new Map(
  REGISTERS.flatMap(({ name, address }) =>
    [name, `_${name}`, `_${name}bits`].map((symbol) => [symbol, address] as const),
  ),
);

/** A project's own `isdigit` or `round` may mean something else than the framework counts on. */
const PURE_LIBRARY = /^framework\/libc\/(string|math)\//;

const STRENGTH = { local: 0, weak: 1, common: 2, global: 3 };

export function pieceOf({ unit, value }: Definition): Piece | undefined {
  return isSectionOffset(value) ? unit.pieces[value.section] : undefined;
}

export function placeOf(definition: Definition): SourcePlace {
  const { unit, value } = definition;
  return isSectionOffset(value)
    ? unit.pieces[value.section].placeAt(value.offset)
    : { file: unit.object.path };
}

function isVariable(definition: Definition): boolean {
  const kind = pieceOf(definition)?.section.kind;
  return kind === 'data' || kind === 'bss';
}

/** Makes a variable meet what a tentative definition of the same name counts on. */
function absorbCommon(winner: Definition, common: Definition): void {
  const piece = pieceOf(winner);
  const wanted = pieceOf(common)?.section;
  if (!piece || !wanted || !isVariable(winner)) return;
  const { section } = piece;
  piece.section = {
    ...section,
    size: Math.max(section.size, wanted.size),
    align: Math.max(section.align ?? 1, wanted.align ?? 1),
    near: section.near || wanted.near,
  };
}

/** Decides which definition each exported name means. */
export class GlobalSymbols {
  readonly definitions: Record<Origin, Map<string, Definition>> = {
    project: new Map(),
    framework: new Map(),
  };
  private readonly weakReferences = new Map<string, Set<LinkUnit>>();
  /** What the framework keeps using, though the project has something of that name. */
  private readonly privateToFramework = new Map<string, Definition>();
  private readonly layoutValues = new Map<string, number>(LAYOUT_SYMBOLS.map((name) => [name, 0]));

  constructor(
    units: LinkUnit[],
    private readonly diagnostics: Diagnostic[],
  ) {
    for (const unit of units) {
      for (const { name, binding, value } of unit.object.symbols) {
        if (value === undefined) {
          this.weakReferences.set(name, (this.weakReferences.get(name) ?? new Set()).add(unit));
        } else if (binding !== 'local') {
          this.add(name, { unit, binding, value });
        }
      }
    }
    for (const [name, own] of this.definitions.project) this.settleOverride(name, own);
  }

  /** A definition, a fixed value, or nothing when the name is undefined. */
  lookUp(name: string, user?: LinkUnit): Definition | number | undefined {
    return (
      (user?.origin === 'framework' ? this.privateToFramework.get(name) : undefined) ??
      this.definitions.project.get(name) ??
      this.definitions.framework.get(name) ??
      this.layoutValues.get(name) ??
      REGISTER_SYMBOLS.get(name) ??
      (user && this.weakReferences.get(name)?.has(user) ? 0 : undefined)
    );
  }

  /** The piece that a reference from `user` points into, if any. */
  pieceAt(reference: string | SectionOffset, user?: LinkUnit): Piece | undefined {
    if (typeof reference !== 'string') return user?.pieces[reference.section];
    const found = this.lookUp(reference, user);
    return typeof found === 'object' ? pieceOf(found) : undefined;
  }

  setLayout(values: LayoutSymbols): void {
    for (const name of LAYOUT_SYMBOLS) this.layoutValues.set(name, values[name]);
  }

  names(): string[] {
    const { project, framework } = this.definitions;
    return [...project.keys(), ...framework.keys(), ...REGISTER_SYMBOLS.keys()];
  }

  private add(name: string, definition: Definition): void {
    // C30's linker script gives a register its address even when C code leaves out `extern`.
    if (definition.binding === 'common' && REGISTER_SYMBOLS.has(name)) return;
    const definitions = this.definitions[definition.unit.origin];
    const earlier = definitions.get(name);
    if (!earlier) {
      definitions.set(name, definition);
    } else if (earlier.binding === 'global' && definition.binding === 'global') {
      const paths = `${earlier.unit.object.path} and in ${definition.unit.object.path}`;
      const message = `'${cName(name)}' is defined twice: in ${paths}`;
      this.diagnostics.push({ ...placeOf(definition), severity: 'error', message });
    } else {
      const isStronger = STRENGTH[definition.binding] > STRENGTH[earlier.binding];
      const [winner, loser] = isStronger ? [definition, earlier] : [earlier, definition];
      definitions.set(name, winner);
      if (loser.binding === 'common') absorbCommon(winner, loser);
    }
  }

  private settleOverride(name: string, own: Definition): void {
    const theirs = this.definitions.framework.get(name);
    if (!theirs) return;
    if (isVariable(own) && isVariable(theirs)) {
      if (own.binding !== 'common') return;
      // `int x;` gives no value, so the framework's own start value is not lost.
      absorbCommon(theirs, own);
      this.definitions.project.delete(name);
    } else if (PURE_LIBRARY.test(theirs.unit.object.path)) {
      this.privateToFramework.set(name, theirs);
    } else if (pieceOf(own)?.section.hasInstructions !== pieceOf(theirs)?.section.hasInstructions) {
      if (pieceOf(own) && pieceOf(theirs)) this.privateToFramework.set(name, theirs);
    }
  }
}
