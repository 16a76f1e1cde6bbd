/** The editor's own Clang, so that checking never holds a build up. */
import { parentPort } from 'node:worker_threads';
import { type Diagnostic, InputError } from '../../shared/diagnostic.ts';
import { checkFile, type CheckRequest, findUnbuiltCode } from './check-file.ts';
import { formatSource } from './format-source.ts';

export type LanguageJob =
  | { kind: 'check' | 'unbuilt'; request: CheckRequest }
  | { kind: 'format'; text: string; style?: string };

export interface LanguageReply {
  result?: unknown;
  refusal?: Diagnostic;
}

async function work(job: LanguageJob): Promise<LanguageReply> {
  try {
    if (job.kind === 'format') return { result: await formatSource(job.text, job.style) };
    return { result: await (job.kind === 'check' ? checkFile : findUnbuiltCode)(job.request) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.toDiagnostic() };
    throw error;
  }
}

// A rejection is left unhandled on purpose: it ends the worker, which the client reports.
parentPort?.on('message', (job: LanguageJob) => {
  void work(job).then((reply) => parentPort?.postMessage(reply));
});
