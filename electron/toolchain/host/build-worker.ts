import { parentPort } from 'node:worker_threads';
import type { FromBuildWorker, ToBuildWorker } from './build-messages.ts';
import { buildProject } from './build-project.ts';
import { Toolchain } from './toolchain.ts';

const toolchain = new Toolchain();

function post(message: FromBuildWorker): void {
  parentPort?.postMessage(message);
}

async function handle(message: ToBuildWorker): Promise<void> {
  if (message.kind === 'warm-up') return toolchain.warmUp();
  const result = await buildProject(toolchain, message.request, (progress) =>
    post({ kind: 'progress', progress }),
  );
  post({ kind: 'result', result });
}

// A rejection is left unhandled on purpose: it ends the worker, which the Builder reports.
let queue = Promise.resolve();
parentPort?.on('message', (message: ToBuildWorker) => {
  queue = queue.then(() => handle(message));
});
