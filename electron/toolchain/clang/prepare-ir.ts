/** The edits to the IR between Clang's front end and its optimiser. */
import { callsReturningTwice, definedFunctions } from '../ir/module.ts';
import { FAR_SECTION } from '../ir/placement.ts';
import { readModule } from '../ir/read-module.ts';
import { Uses } from '../ir/uses.ts';
import { fuseUpdates } from './bit-updates.ts';
import { COPY_DECLARATION, FlashReads } from './flash-reads.ts';
import type { CompileRequest } from './front-end.ts';
import { IrText } from './ir-text.ts';
import { keepLibraryCalls } from './library-calls.ts';
import { returnLastCalls } from './missing-returns.ts';
import type { PlacedDeclaration } from './placement.ts';
import { UnoptimisedMeaning } from './unoptimised-meaning.ts';

/** Small variables of other files are otherwise taken to lie in the first 8 KB of RAM. */
function markFar(line: string, names: ReadonlySet<string>): string {
  const [, name] = /^@"?([^" ]+)"? = (?:external|extern_weak|common) /.exec(line) ?? [];
  return names.has(name) ? line.replace(/(?=, align \d+)/, `, section "${FAR_SECTION}"`) : line;
}

/** An `extern` declaration with an address in RAM needs no definition, but yields to one. */
function addressOnly({ name, address, isInFlash }: PlacedDeclaration, ir: string): string[] {
  if (address === undefined || isInFlash || !ir.includes(`\n@${name} = external `)) return [];
  return [`module asm ".weak _${name}"`, `module asm ".equ _${name},${address}"`];
}

/**
 * In C17, `inline` alone defines no function for the calls that are not inlined. Whether a program
 * links must not depend on the optimiser, so it gets a copy that a real definition replaces.
 */
function withInlineCopy(line: string): string {
  return line.replace(/^define available_externally /, 'define linkonce_odr ');
}

/** Values that have only a number must stay in its order, and our edits move some. */
function withNames(line: string): string {
  return line
    .replace(/^(?=\d+:)/, 'value.')
    .replace(/"[^"]*"|%(\d+)/g, (token, number?: string) => (number ? `%value.${number}` : token));
}

export function prepareForOptimiser(
  ir: string,
  { mode, standard, projectNames }: CompileRequest,
  declarations: readonly PlacedDeclaration[] = [],
): string {
  const tables = new Set(projectNames?.tables);
  const far = new Set([...tables, ...(projectNames?.fixedVariables ?? [])]);
  for (const { name, isTable, isInFlash, address } of declarations) {
    if (isTable) tables.add(name);
    if (isInFlash || address !== undefined) far.add(name);
  }
  const lines = ir.split('\n').map((original) => {
    if (original[0] === '@') return markFar(original, far);
    const line = withNames(original);
    if (mode !== 'user') return line;
    return keepLibraryCalls(standard === 'c30' ? line : withInlineCopy(line));
  });
  const module = readModule(lines);
  const text = new IrText(lines);
  for (const body of definedFunctions(module)) {
    const uses = new Uses(body);
    const staysLiteral = mode === 'user' || callsReturningTwice(module, body);
    const meaning = staysLiteral ? new UnoptimisedMeaning(module, body, uses, text) : undefined;
    for (const block of body.blocks) {
      fuseUpdates(block, {
        text,
        uses,
        isShared: (access) => meaning?.isShared(access) ?? access.isVolatile,
      });
    }
    meaning?.apply();
    new FlashReads(module, tables, uses, text).apply(body);
    if (mode === 'user') returnLastCalls(body, uses, text);
  }
  const edited = text.toString();
  const needsCopy = edited.includes('.p0.p1.') && !ir.includes('@llvm.memcpy.p0.p1.i16(');
  const equates = new Set(
    declarations.flatMap((declaration) => addressOnly(declaration, ir).join('\n')),
  );
  return [edited, ...(needsCopy ? [COPY_DECLARATION] : []), ...equates].join('\n');
}
