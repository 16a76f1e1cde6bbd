import { existsSync } from 'node:fs';
import { InputError } from '../../shared/diagnostic.ts';
import type { Handlers } from '../../shared/ipc/define.ts';
import type { language } from '../../shared/ipc/language.ts';
import { STYLE_FILE } from '../language/format-source.ts';
import { LanguageClient } from '../language/language-client.ts';
import { frameworkSymbols, ProjectSymbols } from '../language/symbols.ts';
import { formatSize, MAX_FILE_BYTES, readTextFile } from '../project/files.ts';
import { resolveInside } from './confinement.ts';
import type { Context } from './context.ts';
import { confineBuild } from './outward-links.ts';

/**
 * Loading Clang takes a core for seconds, so the builder's waits until the window is up and has
 * had its first check.
 */
export function createLanguageService(
  { workspace, onDispose }: Context,
  warmUpBuilder: () => void,
): Handlers<typeof language> {
  const client = new LanguageClient();
  const symbols = new ProjectSymbols();
  onDispose(() => client.dispose());

  /** A build reports links that lead out of the project. The editor only skips them. */
  async function ifConfined<Result>(
    work: (directory: string) => Promise<Result>,
    otherwise: Result,
  ): Promise<Result> {
    return confineBuild(workspace.requireDirectory()).then(work, () => otherwise);
  }

  return {
    frameworkSymbols,
    projectSymbols: () => ifConfined((directory) => symbols.read(directory), {}),
    check: (request) =>
      ifConfined((directory) => client.check({ ...request, directory }), undefined).finally(
        warmUpBuilder,
      ),

    unbuiltCode: (request) =>
      ifConfined((directory) => client.findUnbuiltCode({ ...request, directory }), {
        skippedLines: [],
      }),

    async format({ text }) {
      if (text.length > MAX_FILE_BYTES) {
        throw new InputError(
          `A text larger than ${formatSize(MAX_FILE_BYTES)} cannot be formatted.`,
        );
      }
      const file = await resolveInside(workspace.requireDirectory(), STYLE_FILE);
      const style = existsSync(file) ? await readTextFile(file, STYLE_FILE) : undefined;
      return client.format(text, style?.text);
    },
  };
}
