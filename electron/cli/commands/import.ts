import type { Command } from 'commander';
import { InputError } from '../../../shared/diagnostic.ts';
import { groupLeftOut, LIBRARY_FOLDER } from '../../../shared/project.ts';
import { importLibrary } from '../../project/libraries/import-library.ts';
import { findProjectDirectory } from '../../project/project.ts';
import { printMessage, printResult } from '../output.ts';

async function run(path: string, source: string, options: { replace?: boolean }): Promise<void> {
  const result = await importLibrary(await findProjectDirectory(path), source, options);
  if (result.status === 'conflict') {
    throw new InputError(
      `nothing was imported, as the project has other versions of ${result.conflicts.join(', ')}. ` +
        'Add --replace to replace them',
    );
  }
  result.written.forEach((file) => printResult(file));
  if (result.kept.length > 0) printMessage(`Already in the project: ${result.kept.join(', ')}`);
  for (const [reason, paths] of groupLeftOut(result.leftOut)) {
    printMessage(`Left out: ${paths.join(', ')} (${reason})`);
  }
  if (result.backup) printMessage(`The replaced files are in ${result.backup}`);
}

export function addImportCommand(program: Command): void {
  program
    .command('import')
    .description(`copy a library into ${LIBRARY_FOLDER}`)
    .argument('<DIR>', 'the project')
    .argument('<LIBRARY>', 'a folder or a zip file')
    .option('--replace', 'replace files of the same name, keeping the old ones under build/')
    .action(run);
}
