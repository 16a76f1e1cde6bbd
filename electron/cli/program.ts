import { Command } from 'commander';
import packageJson from '../../package.json' with { type: 'json' };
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

/** Parsing throws a `CommanderError` where commander would end the process. */
export function createProgram(): Command {
  const program = new Command('flyport')
    .description(packageJson.description)
    .version(packageJson.version)
    .usage('[DIR] | COMMAND ...')
    .showHelpAfterError('(add --help for usage)')
    .exitOverride();
  for (const addCommand of COMMANDS) addCommand(program);
  return program;
}
