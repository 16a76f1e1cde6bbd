/** The emulator's thread. An error that escapes here ends it, and the client reports a crash. */
import { parentPort } from 'node:worker_threads';
import { InputError } from '../../../shared/diagnostic.ts';
import { FlashImage } from '../../../shared/firmware/flash-image.ts';
import { Emulation } from '../run/emulation.ts';
import { RunLoop, type RunSink } from '../run/run-loop.ts';
import { LanSession } from './lan-session.ts';
import type { FromWorker, ToWorker } from './worker-protocol.ts';

let loop: RunLoop | undefined;
let network: LanSession | undefined;
/**
 * Controls that come while a run's ports are being opened wait for it to start. `createTaskQueue` would
 * swallow an error, which must end the thread.
 */
let lastMessage: Promise<void> = Promise.resolve();

function post(message: FromWorker): void {
  parentPort?.postMessage(message);
}

async function closeNetwork(): Promise<void> {
  const closing = network?.close();
  network = undefined;
  await closing;
}

async function start(message: ToWorker & { type: 'run' }): Promise<void> {
  const { request, wantsTrace, wantsViews, wantsCapture } = message;
  try {
    const image = new FlashImage(request.imageWords);
    const emulation = new Emulation({ ...request, image }, { tracePins: wantsTrace });
    network = await LanSession.open(emulation.board, { ...request, image }, request.network ?? {}, {
      onNetwork: (status) => post({ type: 'network', status }),
      onMail: (mail) => post({ type: 'mail', mail }),
      onCapture: wantsCapture ? (records) => post({ type: 'capture', records }) : undefined,
      onNotice: (notice) => post({ type: 'notice', notice }),
    });
    const sink: RunSink = {
      output: (line, bytes) => post({ type: 'output', line, bytes }),
      trace: (text) => post({ type: 'trace', text }),
      view: wantsViews ? (view) => post({ type: 'view', view }) : undefined,
      notice: (notice) => post({ type: 'notice', notice }),
      ended: (result) => {
        loop = undefined;
        void closeNetwork().then(() => post({ type: 'ended', result }));
      },
    };
    loop = new RunLoop(emulation, request.speed ?? 1, sink, network);
    post({ type: 'started' });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    await closeNetwork();
    post({ type: 'refused', message: error.message, place: error.place });
  }
}

async function receive(message: ToWorker): Promise<void> {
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
    case 'network':
      return network?.change(message.changes);
    case 'input': {
      const { line, bytes } = message;
      return loop?.emulation.write(line, bytes, () => post({ type: 'input-taken', line }));
    }
    case 'consumed':
      return loop?.consumed(message.length);
  }
}

parentPort?.on('message', (message: ToWorker) => {
  lastMessage = lastMessage.then(() => receive(message));
});
