import type { Declaration } from './header-reader.ts';

export interface SourceSymbol extends Declaration {
  /** As the editor opens it. */
  file: string;
}

/** Declarations by the path of their file. */
export type DeclarationsByFile = Record<string, Declaration[]>;

/** Aliases and typedefs may go round in a circle. */
const MAX_HOPS = 8;
const IS_HEADER = /\.h$/i;

export function placedIn(file: string, declarations: readonly Declaration[]): SourceSymbol[] {
  return declarations.map((declaration) => ({ ...declaration, file }));
}

/** What many files declare, by name. */
export class SymbolIndex {
  readonly byName = new Map<string, SourceSymbol[]>();

  constructor(files: DeclarationsByFile = {}) {
    for (const [file, declarations] of Object.entries(files)) {
      for (const symbol of placedIn(file, declarations)) {
        const namesakes = this.byName.get(symbol.name);
        if (namesakes) namesakes.push(symbol);
        else this.byName.set(symbol.name, [symbol]);
      }
    }
  }
}

/** The names that can be used at one place in one file. */
export class Scope {
  /** `own` and `indexes` come nearest first. What the indexes have of this file is out of date. */
  constructor(
    private readonly file: string,
    private readonly own: readonly SourceSymbol[],
    private readonly indexes: readonly SymbolIndex[],
  ) {}

  /** One symbol for each name. */
  all(): SourceSymbol[] {
    const found = new Map<string, SourceSymbol>();
    const shared = this.indexes.flatMap(({ byName }) => [...byName.values()].flat());
    for (const symbol of [...this.own, ...shared.filter((one) => this.isVisible(one))]) {
      if (!found.has(symbol.name)) found.set(symbol.name, symbol);
    }
    return [...found.values()];
  }

  /** The declaration that says most: a definition in the project is often documented elsewhere. */
  describe(name: string): SourceSymbol | undefined {
    const candidates = this.candidates(name);
    const [nearest] = candidates;
    if (nearest?.hasDocComment || (nearest?.kind !== 'function' && !nearest?.storage))
      return nearest;
    const alike = candidates.filter(({ kind }) => kind === nearest.kind);
    return alike.find((one) => one.hasDocComment) ?? alike.find(({ doc }) => doc) ?? nearest;
  }

  definition(name: string): SourceSymbol | undefined {
    const candidates = this.candidates(name);
    const isDefinition = ({ kind, body, storage }: SourceSymbol): boolean =>
      kind === 'function' ? body !== undefined : storage !== 'extern';
    return candidates.find(isDefinition) ?? candidates.at(0);
  }

  /** As `describe`, but through macros that are only another name, as `ioput` is for `IOPut`. */
  meaning(name: string): SourceSymbol | undefined {
    let symbol = this.describe(name);
    for (let hops = 0; hops < MAX_HOPS && symbol?.value && !symbol.parameters; hops++) {
      const target = this.describe(/^[(*& ]*(\w+)[) ]*$/.exec(symbol.value)?.[1] ?? '');
      if (!target) break;
      symbol = target;
    }
    return symbol;
  }

  /** The members of `a.b->c`, given `['a', 'b', 'c']`. */
  members([first, ...rest]: readonly string[]): SourceSymbol[] {
    let members = this.membersOf(this.meaning(first));
    for (const name of rest) members = this.membersOf(members.find((one) => one.name === name));
    return members;
  }

  private membersOf(start: SourceSymbol | undefined): SourceSymbol[] {
    let symbol = start;
    for (let hops = 0; hops < MAX_HOPS && symbol && !symbol.members; hops++) {
      const user = symbol;
      const types = this.candidates(user.typeName ?? '').filter(
        (one) => one !== user && (one.kind === 'type' || one.kind === 'tag'),
      );
      symbol = types.find(({ members }) => members) ?? types.at(0);
    }
    return placedIn(symbol?.file ?? '', symbol?.members ?? []).filter(
      ({ kind }) => kind === 'member',
    );
  }

  private candidates(name: string): SourceSymbol[] {
    const shared = this.indexes.flatMap(({ byName }) => byName.get(name) ?? []);
    return [
      ...this.own.filter((symbol) => symbol.name === name),
      ...shared.filter((symbol) => this.isVisible(symbol)),
    ];
  }

  /** Of another C file, only what the linker sees. */
  private isVisible({ file, kind, storage }: SourceSymbol): boolean {
    if (file === this.file) return false;
    const isLinked = (kind === 'function' || kind === 'variable') && storage !== 'static';
    return isLinked || IS_HEADER.test(file) || (kind === 'constant' && !/\.c$/i.test(file));
  }
}
