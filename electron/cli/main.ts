#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import packageJson from '../../package.json' with { type: 'json' };
import { InputError } from '../../shared/diagnostic.ts';
import { addBuildCommand } from './commands/build.ts';
import { addConfigCommand } from './commands/config.ts';
import { addExamplesCommand } from './commands/examples.ts';
import { addFlashCommand } from './commands/flash.ts';
import { addImportCommand } from './commands/import.ts';
import { addMonitorCommand } from './commands/monitor.ts';
import { addNewCommand } from './commands/new.ts';
import { addOpenCommand } from './commands/open.ts';
import { addPinsCommand } from './commands/pins.ts';
import { addPortsCommand } from './commands/ports.ts';
import { addRunCommand } from './commands/run.ts';
import { addWebCommand } from './commands/web.ts';
import { exitOnInterruption } from './interruption.ts';
import { EXIT, printDiagnostics } from './output.ts';

const COMMANDS = [
  addOpenCommand,
  addNewCommand,
  addExamplesCommand,
  addConfigCommand,
  addPinsCommand,
  addImportCommand,
  addBuildCommand,
  addRunCommand,
  addFlashCommand,
  addPortsCommand,
  addMonitorCommand,
  addWebCommand,
];

const program = new Command('flyport')
  .description(packageJson.description)
  .version(packageJson.version)
  .usage('[DIR] | COMMAND ...')
  .showHelpAfterError('(add --help for usage)')
  .exitOverride();
for (const addCommand of COMMANDS) addCommand(program);

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    // A reader that has seen enough, as `head` does, is no fault.
    if (code === 'EPIPE' || stream === process.stderr) return;
    printDiagnostics([{ severity: 'error', message: `cannot write the output: ${message}` }]);
    process.exitCode = EXIT.failed;
  });
}

try {
  await program.parseAsync();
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
