/**
 * A file is compiled without sight of the others. That goes wrong if another file defines a function
 * that Clang takes for the C library's, or places a variable where plain code does not reach it.
 * The objects show both, and the files that are concerned are compiled again with that knowledge.
 */
import type { Diagnostic } from '../../../shared/diagnostic.ts';
import { forEachReference, isSectionOffset } from '../assembler/expression.ts';
import { isInFlash, type ObjectFile, type ObjectSection } from '../assembler/object-file.ts';
import type { ProjectNames } from '../clang/front-end.ts';
import type { PlacedDeclaration } from '../clang/placement.ts';
import { cName } from '../linker/units.ts';
import type { UnitResult } from './unit-compiler.ts';

/** Clang puts its own code in place of these too, though our C library lacks them. */
const OTHER_BUILT_INS = ['bcopy', 'bzero', 'alloca', 'finite', 'fma', 'fmaf', 'roundeven'];

interface Defined {
  section: ObjectSection;
  path: string;
}

function definitionsIn(objects: readonly ObjectFile[]): Map<string, Defined> {
  const definitions = new Map<string, Defined>();
  for (const { symbols, sections, path } of objects) {
    for (const { name, binding, value } of symbols) {
      if (binding === 'local' || !isSectionOffset(value)) continue;
      if (binding !== 'global' && definitions.has(cName(name))) continue;
      definitions.set(cName(name), { section: sections[value.section], path });
    }
  }
  return definitions;
}

function namesUsedBy({ sections }: ObjectFile): Set<string> {
  const names = new Set<string>();
  for (const { value } of sections.flatMap(({ fixups }) => fixups)) {
    forEachReference(value, (reference) => {
      if (typeof reference === 'string') names.add(cName(reference));
    });
  }
  return names;
}

export class ProjectDefinitions {
  private readonly definitions: Map<string, Defined>;
  private readonly ownFunctions: string[];

  constructor(project: readonly ObjectFile[], framework: readonly ObjectFile[]) {
    this.definitions = definitionsIn(project);
    const library = framework.filter(({ path }) => path.startsWith('framework/libc/'));
    const libraryNames = library.flatMap(({ symbols }) =>
      symbols.filter(({ binding }) => binding !== 'local').map(({ name }) => cName(name)),
    );
    this.ownFunctions = [...new Set([...libraryNames, ...OTHER_BUILT_INS])]
      .filter((name) => name[0] !== '_' && this.definitions.get(name)?.section.hasInstructions)
      .sort();
  }

  /** Nothing if the file is right as it was compiled. */
  namesFor({ object, placedDeclarations = [] }: UnitResult): ProjectNames | undefined {
    if (!object || !/\.c$/i.test(object.path)) return undefined;
    const { ownFunctions } = this;
    const used = [...namesUsedBy(object)].sort();
    const placed = (isWanted: (section: ObjectSection) => unknown): string[] =>
      used.filter((name) => {
        const { section, path } = this.definitions.get(name) ?? {};
        const isDeclared = placedDeclarations.some((declaration) => declaration.name === name);
        return section && path !== object.path && !isDeclared && isWanted(section);
      });
    const tables = placed(({ table }) => table);
    const fixedVariables = placed(
      (section) => !isInFlash(section) && section.address !== undefined,
    );
    const names = { ownFunctions, tables, fixedVariables };
    return Object.values(names).some((list) => list.length > 0) ? names : undefined;
  }

  /** Only its definition places a variable, so an attribute that stands elsewhere alone is lost. */
  checkDeclaration(declared: PlacedDeclaration): Diagnostic[] {
    const defined = this.definitions.get(declared.name);
    if (!defined) return [];
    const { section, path } = defined;
    const agrees =
      (declared.address === undefined || declared.address === section.address) &&
      (!declared.isPersistent || section.noload) &&
      (!declared.isTable || isInFlash(section));
    if (agrees) return [];
    const message = `the definition of '${declared.name}' in ${path} lacks the attributes that place it here, so they have no effect; put them there too`;
    return [{ ...declared.place, severity: 'warning', message }];
  }
}
