import { InputError, type Diagnostic } from '../../../shared/diagnostic.ts';
import type { IrGlobal, IrModule } from '../ir/module.ts';
import { readModule } from '../ir/read-module.ts';
import { AssemblyWriter } from './assembly-writer.ts';
import { symbolAddress, symbolName, withOffset } from './symbols.ts';
import { writeFunction } from './write-function.ts';
import { writeVariable } from './write-variable.ts';

function writeGlobal(writer: AssemblyWriter, module: IrModule, global: IrGlobal): void {
  if (/^llvm\.global_[cd]tors$/.test(global.name)) {
    throw new InputError(
      'constructor and destructor attributes are not supported; call the function from FlyportTask',
    );
  }
  if (global.linkage === 'inline-only') return;
  if (global.kind === 'alias') {
    if (global.target.kind !== 'address')
      throw new InputError(`'${global.name}' is an alias of no symbol`);
    const { name, offset } = symbolAddress(module, global.target);
    writer.expose(global);
    writer.statement(`.equ ${symbolName(global)},${withOffset(name, offset)}`);
  } else if (global.kind === 'function' && global.blocks.length > 0)
    writeFunction(writer, module, global);
  else if (global.kind === 'variable' && global.initializer) writeVariable(writer, module, global);
  else if (global.linkage === 'weak') writer.expose(global);
}

function toDiagnostic(error: unknown, module: IrModule, global: IrGlobal): Diagnostic {
  const place = global.place ?? { file: module.sourceFile };
  if (error instanceof InputError) return { ...place, ...error.toDiagnostic() };
  const message = `the code generator failed on '${global.name}': ${(error as Error).message}`;
  return { ...place, severity: 'error', message };
}

/** Turns the optimised IR of one C file into PIC24 assembly. */
export function generateAssembly(ir: string): { assembly?: string; diagnostics: Diagnostic[] } {
  let module: IrModule;
  try {
    module = readModule(ir.split('\n'));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { diagnostics: [error.toDiagnostic()] };
  }
  const writer = new AssemblyWriter(module.sourceFile);
  for (const line of module.assembly) writer.statement(line);
  const diagnostics: Diagnostic[] = [];
  for (const global of module.globals.values()) {
    try {
      writeGlobal(writer, module, global);
    } catch (error) {
      diagnostics.push(toDiagnostic(error, module, global));
    }
  }
  return diagnostics.length > 0 ? { diagnostics } : { assembly: writer.toString(), diagnostics };
}
