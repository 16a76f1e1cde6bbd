import type { Command } from 'commander';
import { BOARD_IDS } from '../../../shared/boards/board-id.ts';
import { listExamples } from '../../project/examples.ts';
import { printResult } from '../output.ts';

export function addExamplesCommand(program: Command): void {
  program
    .command('examples')
    .description('list what "new --example" can start from')
    .action(async () => {
      const examples = await listExamples();
      const width = Math.max(...examples.map(({ name }) => name.length));
      for (const { name, description, boards } of examples) {
        const limit = boards.length < BOARD_IDS.length ? ` (${boards.join(', ')})` : '';
        printResult(`${name.padEnd(width)}  ${description}${limit}`);
      }
    });
}
