import { InputError } from '../../../shared/diagnostic.ts';
import type { CompileRequest, CompileResult } from './front-end.ts';
import { readDiagnostics } from './messages.ts';
import { OPTIMISER_OPTIONS } from './options.ts';
import { compileToPlainIr } from './plain-ir.ts';
import { prepareForOptimiser } from './prepare-ir.ts';

/** Clang runs twice: C to plain IR, and after our edits, that IR through the optimiser. */
export async function compileToIr(request: CompileRequest): Promise<CompileResult> {
  const { ir: plain, ...found } = await compileToPlainIr(request);
  if (plain === undefined) return found;

  let prepared: string;
  try {
    prepared = prepareForOptimiser(plain, request, found.placedDeclarations);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...found, diagnostics: [...found.diagnostics, error.toDiagnostic()] };
  }
  const optimiser = await request.clang.run(
    [...OPTIMISER_OPTIONS, '-emit-llvm', '-w', '-o', 'optimised.ll', 'plain.ll'],
    new Map([['plain.ll', Buffer.from(prepared)]]),
  );
  if (optimiser.succeeded) return { ...found, ir: optimiser.output('optimised.ll') };
  return {
    ...found,
    diagnostics: [...found.diagnostics, ...readDiagnostics(optimiser, request.path)],
  };
}
