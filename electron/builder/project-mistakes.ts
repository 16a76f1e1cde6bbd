import type { Diagnostic } from '../../shared/diagnostic.ts';
import { findMistakes } from '../../shared/language/mistakes.ts';
import type { Settings } from '../../shared/settings/settings.ts';
import { projectDefines } from '../project/generated/defines.ts';
import { readPeripheralUse } from '../project/legacy/peripheral-use.ts';
import { presentDiagnostics } from '../toolchain/build/presentation.ts';
import type { Files } from '../toolchain/build/source-set.ts';

/** The C files and headers among the compiler's files. A byte that is no UTF-8 keeps its column. */
export function cTexts(files: Files): Map<string, string> {
  const decoder = new TextDecoder();
  return new Map(
    [...files]
      .filter(([path]) => /\.[ch]$/i.test(path))
      .map(([path, bytes]) => [path, decoder.decode(bytes)]),
  );
}

export function projectMistakes(files: Files, settings: Settings): Diagnostic[] {
  const defined = projectDefines(settings).map((define) => define.split('=')[0]);
  const texts = cTexts(files);
  const mistakes = [
    ...findMistakes(texts, { ...settings, defined }),
    ...readPeripheralUse(texts).warnings,
  ];
  return presentDiagnostics(mistakes.map((one) => ({ ...one, file: `project/${one.file}` })));
}
