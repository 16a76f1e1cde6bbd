/** The emulator's thread. An error that escapes here ends it, and the client reports a crash. */
import { parentPort } from 'node:worker_threads';
import { InputError } from '../../../shared/diagnostic.ts';
import { FlashImage } from '../../../shared/firmware/flash-image.ts';
import { Emulation } from '../run/emulation.ts';
import { RunLoop } from '../run/run-loop.ts';
import type { FromWorker, ToWorker } from './worker-protocol.ts';

let loop: RunLoop | undefined;

function post(message: FromWorker): void {
  parentPort?.postMessage(message);
}

function start({ request, wantsTrace, wantsSnapshots }: ToWorker & { type: 'run' }): void {
  try {
    const image = new FlashImage(request.imageWords);
    const emulation = new Emulation({ ...request, image }, { tracePins: wantsTrace });
    loop = new RunLoop(emulation, request.speed ?? 1, {
      output: (line, bytes) => post({ type: 'output', line, bytes }),
      trace: (text) => post({ type: 'trace', text }),
      snapshot: wantsSnapshots ? (snapshot) => post({ type: 'snapshot', snapshot }) : undefined,
      notice: (notice) => post({ type: 'notice', notice }),
      ended: (result) => {
        loop = undefined;
        post({ type: 'ended', result });
      },
    });
    post({ type: 'started' });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    post({ type: 'refused', message: error.message, place: error.place });
  }
}

function receive(message: ToWorker): void {
  switch (message.type) {
    case 'run':
      return start(message);
    case 'pause':
    case 'resume':
      return loop?.setPaused(message.type === 'pause');
    case 'reset':
      return loop?.reset();
    case 'stop':
      return loop?.stop();
    case 'speed':
      return loop?.setSpeed(message.speed);
    case 'stimulus':
      return loop?.stimulate(message.stimulus);
    case 'bench':
      return loop?.arrangeBench(message.bench);
    case 'input': {
      const { line, bytes } = message;
      return loop?.emulation.write(line, bytes, () => post({ type: 'input-taken', line }));
    }
    case 'consumed':
      return loop?.consumed(message.length);
  }
}

parentPort?.on('message', receive);
