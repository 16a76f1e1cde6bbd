import { InputError } from '../../../shared/diagnostic.ts';
import { callsReturningTwice, definedFunctions } from '../ir/module.ts';
import { readModule } from '../ir/read-module.ts';
import { Uses } from '../ir/uses.ts';
import { fuseUpdates } from './bit-updates.ts';
import type { CompileRequest, CompileResult } from './front-end.ts';
import { IrText } from './ir-text.ts';
import { readDiagnostics } from './messages.ts';
import { returnLastCalls } from './missing-returns.ts';
import { OPTIMISER_OPTIONS, type CompileMode } from './options.ts';
import { compileToPlainIr } from './plain-ir.ts';
import { runClang } from './run-clang.ts';
import { UnoptimisedMeaning } from './unoptimised-meaning.ts';

function prepareForOptimiser(ir: string, mode: CompileMode): string {
  const lines = ir.split('\n');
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
    if (mode === 'user') returnLastCalls(body, uses, text);
  }
  return text.toString();
}

/** Clang runs twice: C to plain IR, and after our edits, that IR through the optimiser. */
export async function compileToIr(request: CompileRequest): Promise<CompileResult> {
  const { path, mode } = request;
  const { ir: plain, diagnostics, dependencies } = await compileToPlainIr(request);
  if (plain === undefined) return { diagnostics, dependencies };

  let prepared: string;
  try {
    prepared = prepareForOptimiser(plain, mode);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { diagnostics: [...diagnostics, error.toDiagnostic()], dependencies };
  }
  const optimiser = await runClang(
    [...OPTIMISER_OPTIONS, '-emit-llvm', '-w', '-o', 'optimised.ll', 'plain.ll'],
    new Map([['plain.ll', Buffer.from(prepared)]]),
  );
  if (optimiser.succeeded)
    return { ir: optimiser.output('optimised.ll'), diagnostics, dependencies };
  return { diagnostics: [...diagnostics, ...readDiagnostics(optimiser, path)], dependencies };
}
