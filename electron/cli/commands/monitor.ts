import type { Command } from 'commander';
import { completeSettings } from '../../../shared/settings/settings.ts';
import { type PortHold, PortOwner } from '../../serial/port-owner.ts';
import { watchInterruption } from '../interruption.ts';
import { parseBaudRate, serialPortOption } from '../option-values.ts';
import { printMessage } from '../output.ts';

async function forwardInput(hold: PortHold): Promise<void> {
  try {
    for await (const chunk of process.stdin) {
      await hold.write(chunk).catch(({ message }: Error) => printMessage(`Not sent: ${message}`));
    }
  } catch {
    // A stdin that is closed, or cannot be read, is one that has ended.
  }
}

async function monitor({ port, baud }: { port: string; baud: number }): Promise<void> {
  const signal = watchInterruption();
  let end = (): void => undefined;
  const ended = new Promise<void>((resolve) => (end = resolve));
  signal.addEventListener('abort', end);

  const hold = await new PortOwner().hold(port, baud, {
    onData: (bytes) =>
      new Promise<void>((taken) =>
        process.stdout.write(bytes, (error) => (error ? end() : taken())),
      ),
    onStatus: (status) =>
      printMessage(
        status === 'open'
          ? `Connected to ${port} at ${baud} baud. Ctrl-C ends.`
          : `${port} was unplugged. Waiting for it to come back.`,
      ),
  });
  void forwardInput(hold);
  await ended;
  process.stdin.destroy();
  await hold.release();
}

export function addMonitorCommand(program: Command): void {
  program
    .command('monitor')
    .description('join stdin and stdout to a serial port')
    .addOption(serialPortOption())
    .option('--baud <rate>', 'the baud rate', parseBaudRate, completeSettings().uart.debugBaud)
    .action(monitor);
}
