import type { Command } from 'commander';
import { BOARD_TITLES, type BoardId } from '../../../shared/boards/board-id.ts';
import { DEFAULT_EXAMPLE } from '../../../shared/project.ts';
import { createProject } from '../../project/create-project.ts';
import { boardOption, parseText } from '../option-values.ts';
import { printResult } from '../output.ts';

export function addNewCommand(program: Command): void {
  program
    .command('new')
    .description('create a project')
    .argument('<DIR>', 'a new or empty folder', parseText)
    .addOption(boardOption('the module to build for').makeOptionMandatory())
    .option('--example <name>', 'what to start from; see "flyport examples"', DEFAULT_EXAMPLE)
    .action(async (directory: string, options: { board: BoardId; example: string }) => {
      await createProject({ directory, ...options });
      printResult(`Created ${directory} for the ${BOARD_TITLES[options.board]}.`);
    });
}
