import type { Command } from 'commander';
import { listPorts } from '../../serial/list-ports.ts';
import { printMessage, printResult } from '../output.ts';

async function ports({ json }: { json?: boolean }): Promise<void> {
  const found = await listPorts();
  if (json) return printResult(JSON.stringify(found));
  if (found.length === 0) printMessage('No serial port was found. Is the programmer plugged in?');
  const width = Math.max(...found.map(({ path }) => path.length));
  for (const { path, usbId, description, isLikelyProgrammer } of found) {
    const columns = [path.padEnd(width), usbId, description];
    if (isLikelyProgrammer) columns.push('(likely a programmer)');
    printResult(columns.filter(Boolean).join('  ').trimEnd());
  }
}

export function addPortsCommand(program: Command): void {
  program
    .command('ports')
    .description('list the serial ports, likely programmers first')
    .option('--json', 'print path, description, usbId and isLikelyProgrammer as JSON')
    .action(ports);
}
