import { InputError } from '../../shared/diagnostic.ts';
import type { BenchSettings } from '../../shared/settings/bench.ts';
import { takeTurns } from '../../shared/take-turns.ts';
import { openConfined } from './outward-links.ts';
import type { Workspace } from './workspace.ts';

/**
 * Tells `listener` the bench of flyport.json whenever that may have changed, by the window or by an
 * edit of the file. The result reads it now. Damaged settings give none, and are reported elsewhere.
 */
export function followSavedBench(
  workspace: Workspace,
  listener: (bench: BenchSettings) => void,
): () => Promise<BenchSettings | undefined> {
  const inTurn = takeTurns();

  /** One at a time, so that an older bench never arrives after a newer one. */
  function read(): Promise<BenchSettings | undefined> {
    return inTurn(
      async () => (await openConfined(workspace.requireDirectory())).settings.bench,
    ).catch((error: unknown) => {
      if (!(error instanceof InputError)) console.error(error);
      return undefined;
    });
  }

  workspace.on('written', () => void read().then((bench) => bench && listener(bench)));
  return read;
}
