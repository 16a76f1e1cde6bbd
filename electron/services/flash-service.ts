import { basename } from 'node:path';
import { formatPlace, InputError } from '../../shared/diagnostic.ts';
import { FlashImage } from '../../shared/firmware/flash-image.ts';
import { readIntelHex } from '../../shared/firmware/intel-hex.ts';
import type { FlashProgress } from '../../shared/flashing.ts';
import type { Emit, Handlers } from '../../shared/ipc/define.ts';
import {
  type flash,
  type FlashRequest,
  type FlashState,
  isUnderWay,
} from '../../shared/ipc/flash.ts';
import { type DownloadPlan, planDownload } from '../flasher/download-plan.ts';
import { flashPort } from '../flasher/flash-port.ts';
import type { BuildFirmware } from './build-service.ts';
import type { Context } from './context.ts';
import { toFailure } from './gateway.ts';

/** Longer than the command's wait for the reset button, as the dialog has Cancel. */
const WAIT_MS = 120_000;

export function createFlashService(
  { ports, onDispose }: Context,
  emit: Emit<typeof flash>,
  buildFirmware: BuildFirmware,
): Handlers<typeof flash> {
  let state: FlashState = { status: 'idle' };
  let controller = new AbortController();

  const publish = (next: FlashState): void => emit('changed', (state = next));
  const onProgress = (progress: FlashProgress): void => publish({ status: 'flashing', progress });

  async function planFor({ hexFile }: FlashRequest, signal: AbortSignal): Promise<DownloadPlan> {
    if (hexFile) {
      const { name, text } = hexFile;
      return planDownload(readIntelHex(Buffer.from(text), name), name);
    }
    const result = await buildFirmware(signal);
    if (result.status === 'built') {
      return planDownload(new FlashImage(result.firmware.words), basename(result.hexPath));
    }
    const outcome = result.status === 'failed' ? 'failed: see Problems' : 'was cancelled';
    throw new InputError(`The build ${outcome}. The board was not changed.`);
  }

  onDispose(() => controller.abort());

  return {
    state: () => state,
    cancel: () => controller.abort(),

    async start(request) {
      if (isUnderWay(state)) throw new InputError('A download is already under way.');
      const { signal } = (controller = new AbortController());
      const { port, autoReset } = request;
      try {
        publish({ status: 'building' });
        const plan = await planFor(request, signal);
        onProgress({ phase: 'connecting', fraction: 0 });
        await flashPort(ports, port, plan, { autoReset, waitMs: WAIT_MS, signal, onProgress });
        publish({ status: 'done' });
      } catch (error) {
        const { message, place } = toFailure(error);
        publish({
          status: signal.aborted ? 'cancelled' : 'failed',
          message: place ? `${formatPlace(place)}: ${message}` : message,
        });
      }
    },
  };
}
