import { basename } from 'node:path';
import { InputError } from '../../shared/diagnostic.ts';
import { FlashImage } from '../../shared/firmware/flash-image.ts';
import { readIntelHex } from '../../shared/firmware/intel-hex.ts';
import { FLASHED_NOTE, type FlashProgress, PHASE_TEXTS } from '../../shared/flashing.ts';
import type { Handlers } from '../../shared/ipc/define.ts';
import type { flash } from '../../shared/ipc/flash.ts';
import type { JobProgress } from '../../shared/ipc/jobs.ts';
import { type DownloadPlan, planDownload } from '../flasher/download-plan.ts';
import { flashPort } from '../flasher/flash-port.ts';
import type { BuildFirmware } from './build-service.ts';
import type { Context } from './context.ts';
import type { JobRunner } from './jobs-service.ts';
import { digestProgram } from './project-digests.ts';

/** Longer than the command's wait for the reset button, as the dialog has Cancel. */
const WAIT_MS = 120_000;
const PAGES_NOT_FLASHED = 'Its web pages belong in external flash: upload them once it runs.';

function describeProgress({ phase, fraction }: FlashProgress): JobProgress {
  const text = PHASE_TEXTS[phase];
  if (phase === 'waiting-for-reset') return { text: 'Waiting for the board', prompt: text };
  return { text, fraction: phase === 'writing' ? fraction : undefined };
}

export function createFlashService(
  { ports, workspace }: Context,
  jobs: JobRunner,
  buildFirmware: BuildFirmware,
): Handlers<typeof flash> {
  async function planProject(
    directory: string,
    signal: AbortSignal,
  ): Promise<{ plan: DownloadPlan; warning?: string }> {
    const result = directory === workspace.directory ? await buildFirmware(signal) : undefined;
    if (result?.status !== 'built') {
      const outcome = result?.status === 'failed' ? 'failed: see Problems' : 'was cancelled';
      throw new InputError(`The build ${outcome}. The board was not changed.`);
    }
    const { words, externalPages } = result.firmware;
    return {
      plan: planDownload(new FlashImage(words), basename(result.hexPath)),
      warning: externalPages && PAGES_NOT_FLASHED,
    };
  }

  return {
    start({ port, autoReset, hexFile }) {
      const directory = hexFile ? '' : workspace.requireDirectory();
      const source = hexFile?.name ?? basename(directory);
      return jobs.run({
        kind: 'flash',
        source,
        target: port,
        digestInputs: hexFile ? undefined : () => digestProgram(directory),
        async work({ signal, report }) {
          const { plan, warning } = hexFile
            ? { plan: planDownload(readIntelHex(Buffer.from(hexFile.text), source), source) }
            : await planProject(directory, signal);
          const onProgress = (progress: FlashProgress): void => report(describeProgress(progress));
          onProgress({ phase: 'connecting', fraction: 0 });
          await flashPort(ports, port, plan, { autoReset, waitMs: WAIT_MS, signal, onProgress });
          return { message: FLASHED_NOTE, warning };
        },
      });
    },
  };
}
