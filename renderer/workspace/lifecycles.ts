import type { Lifecycle } from '../platform/feature.ts';
import { buildLifecycle } from './build/build-store.ts';
import { buildInputsLifecycle } from './build/inputs-store.ts';
import { documentsLifecycle } from './documents/documents-store.ts';
import { jobsLifecycle } from './jobs/jobs-store.ts';
import { portsLifecycle } from './ports/ports-store.ts';
import { projectLifecycle } from './project/project-store.ts';
import { networkLifecycle } from './run/network-store.ts';
import { runLifecycle } from './run/run-store.ts';

/** These keep the workspace's stores in step with the host. They run before any feature's. */
export const WORKSPACE_LIFECYCLES: Lifecycle[] = [
  projectLifecycle,
  documentsLifecycle,
  buildLifecycle,
  buildInputsLifecycle,
  runLifecycle,
  networkLifecycle,
  portsLifecycle,
  jobsLifecycle,
];
