import type { Command } from 'commander';
import {
  FLASHED_NOTE,
  type FlashPhase,
  type FlashProgress,
  PHASE_TEXTS,
  SETTINGS_ERASED_NOTE,
} from '../../../shared/flashing.ts';
import { planDownload } from '../../flasher/download-plan.ts';
import { DEFAULT_WAIT_MS } from '../../flasher/download.ts';
import { flashPort } from '../../flasher/flash-port.ts';
import { PortOwner } from '../../serial/port-owner.ts';
import { watchInterruption } from '../interruption.ts';
import { loadFirmware } from '../load-firmware.ts';
import { parseDurationMs, serialPortOption } from '../option-values.ts';
import { EXIT, printMessage, printResult, showStatus } from '../output.ts';

interface FlashOptions {
  port: string;
  reset: boolean;
  wait?: number;
}

const BAR_CELLS = 30;
/** Without a terminal, as in a log, the bar gets a line for each quarter. */
const LOGGED_STEPS = 4;

function progressBar(fraction: number): string {
  const bar = '#'.repeat(Math.floor(fraction * BAR_CELLS)).padEnd(BAR_CELLS, '-');
  return `${PHASE_TEXTS.writing} [${bar}] ${Math.floor(fraction * 100)}%`;
}

function progressPrinter(): (progress: FlashProgress) => void {
  let lastPhase: FlashPhase | undefined;
  let lastStep: number | undefined;
  return ({ phase, fraction }) => {
    const step = phase === 'writing' ? Math.floor(fraction * LOGGED_STEPS) : undefined;
    if (step === undefined) {
      showStatus('');
      if (phase !== lastPhase) printMessage(`${PHASE_TEXTS[phase]}...`);
    } else if (process.stderr.isTTY) {
      showStatus(progressBar(fraction));
    } else if (step !== lastStep) {
      printMessage(progressBar(fraction));
    }
    [lastPhase, lastStep] = [phase, step];
  };
}

async function flash(path: string, { port, reset, wait }: FlashOptions): Promise<void> {
  const signal = watchInterruption();
  const firmware = await loadFirmware(path, undefined, signal);
  if (!firmware) {
    process.exitCode = EXIT.failed;
    return;
  }
  const plan = planDownload(firmware.image, path);
  printMessage(SETTINGS_ERASED_NOTE);
  const options = { autoReset: reset, waitMs: wait, signal, onProgress: progressPrinter() };
  await flashPort(new PortOwner(), port, plan, options).finally(() => showStatus(''));
  printResult(FLASHED_NOTE);
  if (firmware.externalPages) {
    printMessage('Its web pages belong in external flash: send them with "flyport web --upload".');
  }
}

export function addFlashCommand(program: Command): void {
  program
    .command('flash')
    .description('write a program to a board through its serial bootloader')
    .argument('<DIR|FILE.hex>', 'a project, which is built if needed, or a hex file')
    .addOption(serialPortOption())
    .option('--no-reset', 'do not pulse DTR and RTS to reset the board')
    .option(
      '--wait <time>',
      `how long to wait for the reset button (default: ${DEFAULT_WAIT_MS / 1000}s)`,
      parseDurationMs,
    )
    .action(flash);
}
