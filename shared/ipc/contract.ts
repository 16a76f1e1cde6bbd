import { app } from './app.ts';
import { bench } from './bench.ts';
import { build } from './build.ts';
import type { ServiceClient } from './define.ts';
import { drafts } from './drafts.ts';
import { files } from './files.ts';
import { flash } from './flash.ts';
import { folders } from './folders.ts';
import { history } from './history.ts';
import { library } from './library.ts';
import { inspect } from './inspect.ts';
import { jobs } from './jobs.ts';
import { language } from './language.ts';
import { network } from './network.ts';
import { pinout } from './pinout.ts';
import { ports } from './ports.ts';
import { project } from './project.ts';
import { run } from './run.ts';
import { terminals } from './terminals.ts';
import { web } from './web.ts';

/** Everything that the page can ask of its host. Both ends take their types from here. */
export const contract = {
  app,
  bench,
  build,
  drafts,
  files,
  flash,
  folders,
  history,
  library,
  inspect,
  jobs,
  language,
  network,
  pinout,
  ports,
  project,
  run,
  terminals,
  web,
};

export type Contract = typeof contract;
export type Api = { [Name in keyof Contract]: ServiceClient<Contract[Name]> };
