import { FRAMEWORK_PATH_PREFIX } from '../../../shared/build.ts';
import type { Diagnostic } from '../../../shared/diagnostic.ts';
import { attempt } from '../../platform/messages-store.ts';
import { revealPlace } from '../../workspace/tabs/open-file.ts';

/** Where to look first: the user's own line, even if the trap came inside a call to the framework. */
export function findCause(diagnostics: readonly Diagnostic[]): Diagnostic | undefined {
  const placed = diagnostics.filter(({ file }) => file !== undefined);
  return placed.find(({ file }) => !file?.startsWith(FRAMEWORK_PATH_PREFIX)) ?? placed[0];
}

export function revealCause(diagnostics: readonly Diagnostic[]): void {
  const { file, line, column } = findCause(diagnostics) ?? {};
  if (file) attempt(() => revealPlace({ file, line, column }));
}
