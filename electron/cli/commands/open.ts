import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../../shared/diagnostic.ts';
import { warnOfStopping } from '../../../shared/ipc/jobs.ts';
import { errorCode } from '../../error-code.ts';
import { findProjectDirectory } from '../../project/project.ts';
import type { RunningJobs } from '../../services/jobs-service.ts';
import { runDesktopApp } from '../desktop-app.ts';
import { onSecondInterruption, watchInterruption } from '../interruption.ts';
import { reportOldProject } from '../old-project-report.ts';
import { parsePort } from '../option-values.ts';
import { printDiagnostics, printMessage, printResult } from '../output.ts';

interface OpenOptions {
  browser?: boolean;
  port?: number;
}

async function finishJobs(jobs: RunningJobs): Promise<void> {
  if (jobs.running().length === 0) return;
  printMessage(warnOfStopping(jobs.running()));
  printMessage('Flyport IDE quits when that is done. Press Ctrl-C again to stop it now.');
  onSecondInterruption(jobs.cancelAll);
  for (const job of await jobs.finish()) {
    printMessage([job.message, job.warning].join(' ').trim());
  }
}

async function serveToBrowser(
  projectDirectory: string | undefined,
  port: number | undefined,
  signal: AbortSignal,
): Promise<void> {
  const { startBrowserHost } = await import('../../browser-host/start-browser-host.ts');
  const host = await startBrowserHost({ projectDirectory, port }).catch((error: unknown) => {
    const code = errorCode(error);
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error;
    throw new InputError(`port ${port} is ${code === 'EACCES' ? 'not allowed' : 'in use'}`);
  });
  printResult(host.url);
  if (!signal.aborted) await once(signal, 'abort');
  await finishJobs(host.jobs);
  await host.close();
}

async function open(path: string | undefined, { browser, port }: OpenOptions): Promise<void> {
  const directory = path === undefined ? undefined : await findProjectDirectory(path);
  if (directory) printDiagnostics((await reportOldProject(directory))?.warnings ?? []);
  const signal = watchInterruption();
  if (!browser && port === undefined) {
    const outcome = await runDesktopApp(directory, signal);
    if ('exitCode' in outcome) {
      process.exitCode = outcome.exitCode;
      return;
    }
    printMessage(`No desktop window, as ${outcome.unavailable}. Open this address in a browser:`);
  }
  await serveToBrowser(directory, port, signal);
}

export function addOpenCommand(program: Command): void {
  program
    .command('open', { isDefault: true })
    .description('open the IDE (the default command)')
    .argument('[DIR]', 'a project to open')
    .option('--browser', 'print an address for a browser instead of opening a window')
    .option('--port <number>', 'serve to a browser on this port of 127.0.0.1', parsePort)
    .allowExcessArguments()
    .action(async (path: string | undefined, options: OpenOptions, command: Command) => {
      if (path !== undefined && /^\w+$/.test(path) && !existsSync(path)) {
        program.error(`error: "${path}" is neither a command nor a folder`);
      }
      if (command.args.length > 1) command.error('error: give one folder; quote one with spaces');
      await open(path, options);
    });
}
