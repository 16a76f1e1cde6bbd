import { relative } from 'node:path';
import type { Command } from 'commander';
import type { BuildSuccess } from '../../../shared/build.ts';
import { FLASH_CAPACITY_BYTES, RAM_CAPACITY_BYTES } from '../../../shared/pic24/memory-map.ts';
import { isWithin } from '../../project/files.ts';
import { buildWithMessages } from '../build-with-messages.ts';
import { watchInterruption } from '../interruption.ts';
import { parseOutputPath } from '../option-values.ts';
import { EXIT, printResult } from '../output.ts';

function summary({ hexPath, flashBytes, ramBytes }: BuildSuccess): string {
  const usage = (used: number, capacity: number): string =>
    `${used} of ${capacity} bytes (${Math.round((100 * used) / capacity)}%)`;
  return (
    `Built ${isWithin('', hexPath) ? relative('', hexPath) : hexPath}: ` +
    `flash ${usage(flashBytes, FLASH_CAPACITY_BYTES)}, RAM ${usage(ramBytes, RAM_CAPACITY_BYTES)}`
  );
}

async function build(directory: string, options: { out?: string; json?: boolean }): Promise<void> {
  const result = await buildWithMessages({ directory, hexPath: options.out }, watchInterruption());
  const built = result.status === 'built' ? result : undefined;
  if (options.json) {
    const report = {
      hex: built?.hexPath ?? null,
      flashBytes: built?.flashBytes ?? null,
      ramBytes: built?.ramBytes ?? null,
      diagnostics: result.diagnostics,
      compiledFiles: result.compiledFiles,
    };
    printResult(JSON.stringify(report));
  } else if (built) {
    printResult(summary(built));
  }
  if (!built) process.exitCode = EXIT.failed;
}

export function addBuildCommand(program: Command): void {
  program
    .command('build')
    .description('build a project to a hex file')
    .argument('<DIR>', 'the project')
    .option('--out <file>', 'the hex file to write (default: build/NAME.hex)', parseOutputPath)
    .option('--json', 'print hex, flashBytes, ramBytes and diagnostics as JSON')
    .action(build);
}
