import { parentPort } from 'node:worker_threads';
import { installedClang } from '../toolchain/host/installed-clang.ts';
import type { FromBuildWorker, ToBuildWorker } from './build-messages.ts';
import { buildProject } from './build-project.ts';
import { Toolchain } from './toolchain.ts';

const toolchain = new Toolchain();

function post(message: FromBuildWorker): void {
  parentPort?.postMessage(message);
}

/** A worker that builds once, for the command line, is never warmed up. */
let expectsMoreBuilds = false;

async function handle(message: ToBuildWorker): Promise<void> {
  if (message.kind === 'warm-up') {
    expectsMoreBuilds = true;
    await toolchain.warmUp();
  } else {
    const result = await buildProject(toolchain, message.request, (progress) =>
      post({ kind: 'progress', progress }),
    );
    post({ kind: 'result', result });
  }
  if (expectsMoreBuilds) await installedClang.loadAhead();
}

// A rejection is left unhandled on purpose: it ends the worker, which the Builder reports.
let queue = Promise.resolve();
parentPort?.on('message', (message: ToBuildWorker) => {
  queue = queue.then(() => handle(message));
});
