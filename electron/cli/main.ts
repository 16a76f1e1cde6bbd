#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError } from '../../shared/diagnostic.ts';
import { exitOnInterruption } from './interruption.ts';
import { EXIT, printDiagnostics } from './output.ts';
import { createProgram } from './program.ts';

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    // A reader that has seen enough, as `head` does, is no fault.
    if (code === 'EPIPE' || stream === process.stderr) return;
    printDiagnostics([{ severity: 'error', message: `cannot write the output: ${message}` }]);
    process.exitCode = EXIT.failed;
  });
}

try {
  // The installed app runs this in Electron's binary, where commander would guess other arguments.
  await createProgram().parseAsync(process.argv);
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.usage;
  } else if (error instanceof InputError) {
    printDiagnostics([error.toDiagnostic()]);
    process.exitCode = EXIT.failed;
  } else {
    throw error;
  }
}
exitOnInterruption();
