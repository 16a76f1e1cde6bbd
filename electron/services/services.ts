import type { Contract } from '../../shared/ipc/contract.ts';
import type { Emit } from '../../shared/ipc/define.ts';
import type { Notification, Reply } from '../../shared/ipc/messages.ts';
import { findProjectDirectory } from '../project/project.ts';
import { createAppService } from './app-service.ts';
import { createBenchService } from './bench-service.ts';
import { type BuildFirmware, createBuildService } from './build-service.ts';
import { createContext } from './context.ts';
import { createDraftsService } from './drafts-service.ts';
import { createFilesService } from './files-service.ts';
import { createFlashService } from './flash-service.ts';
import { createFoldersService } from './folders-service.ts';
import { answer, type AllHandlers } from './gateway.ts';
import { createHistoryService } from './history-service.ts';
import type { HostOptions } from './host.ts';
import { createJobsService, type RunningJobs } from './jobs-service.ts';
import { createLibraryService } from './library-service.ts';
import { createInspectService } from './inspect-service.ts';
import { createLanguageService } from './language-service.ts';
import { createNetworkService } from './network-service.ts';
import { createPinoutService } from './pinout-service.ts';
import { createPortsService } from './ports-service.ts';
import { createProjectService } from './project-service.ts';
import { watchProject } from './project-watcher.ts';
import { createRunService } from './run-service.ts';
import { createTerminalsService } from './terminals-service.ts';
import { createWebService } from './web-service.ts';

/** All that a host needs. The state lives here, so a page can come and go. */
export interface Services {
  /** Where the emulated board's pages are shown from. The page's content policy must allow it. */
  previewOrigin: string;
  /** Flashes and uploads. `dispose` cuts them short, so a host asks before it ends. */
  jobs: RunningJobs;
  answer(request: unknown): Promise<Reply | undefined>;
  /** Returns the function that ends the subscription. */
  subscribe(listener: (notification: Notification) => void): () => void;
  /** The folder of the open project. */
  projectDirectory(): string | undefined;
  /** The page opens it, once it has settled unsaved edits. Throws if there is no project there. */
  offerProject(path: string): Promise<void>;
  dispose(): Promise<void>;
}

export async function startServices(options: HostOptions): Promise<Services> {
  const listeners = new Set<(notification: Notification) => void>();
  const disposers: (() => unknown)[] = [];
  const context = await createContext(options, (dispose) => disposers.push(dispose));

  function emitterOf<Name extends keyof Contract>(service: Name): Emit<Contract[Name]> {
    return (event, payload) =>
      listeners.forEach((listener) => listener({ service, event, payload }));
  }

  const build = createBuildService(context, emitterOf('build'));
  const history = createHistoryService(context, emitterOf('history'));
  const jobs = createJobsService(context, emitterOf('jobs'));
  const network = createNetworkService(context, emitterOf('network'));
  const project = createProjectService(context, emitterOf('project'));
  const bench = createBenchService(context, emitterOf('bench'), project.writeSettings);
  const web = await createWebService(context, jobs, network.forwards);
  const buildForRun: BuildFirmware = (signal) => {
    web.noteRunStart();
    return build.buildFirmware(signal);
  };
  const run = createRunService(context, emitterOf('run'), buildForRun, network.join, bench.source);
  const handlers: AllHandlers = {
    app: createAppService(context, emitterOf('app')),
    bench,
    build,
    drafts: createDraftsService(context),
    files: createFilesService(context, emitterOf('files'), history),
    flash: createFlashService(context, jobs, build.buildFirmware),
    folders: createFoldersService(context),
    history,
    library: createLibraryService(context, web.docUrl),
    inspect: createInspectService(() => build.state()),
    jobs,
    language: createLanguageService(context, build.warmUp),
    network,
    pinout: createPinoutService(context, emitterOf('pinout'), project.writeSettings),
    ports: createPortsService(context, emitterOf('ports')),
    project,
    run,
    terminals: createTerminalsService(context, emitterOf('terminals'), run.lines, network.forwards),
    web,
  };
  watchProject(context);
  if (options.projectDirectory) await context.workspace.open(options.projectDirectory);

  return {
    previewOrigin: web.previewOrigin,
    jobs,
    answer: (request) => answer(handlers, request),
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    projectDirectory: () => context.workspace.directory,
    async offerProject(path) {
      const directory = context.pickedFolders.add(await findProjectDirectory(path));
      emitterOf('app')('projectOffered', directory);
    },
    async dispose() {
      // A port must not be closed in the middle of a packet.
      jobs.cancelAll();
      await jobs.finish();
      await Promise.all(disposers.map((dispose) => dispose()));
    },
  };
}
