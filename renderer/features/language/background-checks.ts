import { useConnection } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';
import { useBuild } from '../../workspace/build/build-store.ts';
import { useBuildInputs } from '../../workspace/build/inputs-store.ts';
import { onDocumentEdited, useDocuments } from '../../workspace/documents/documents-store.ts';
import { useTabs } from '../../workspace/tabs/tabs-store.ts';
import { checkNextFile } from './live-problems.ts';
import { showUnbuiltCode } from './unbuilt-code.tsx';

/** Long enough that a word is not underlined while it is being typed. */
const PAUSE_MS = 600;

let timer: number | undefined;
let isChecking = false;

const mayCheck = (): boolean =>
  timer === undefined &&
  useConnection.getState().status === 'connected' &&
  useBuildInputs.getState().diskDigest !== undefined;

/** It gives way to the next change, after which it starts with the shown file again. */
async function checkAll(): Promise<void> {
  timer = undefined;
  if (isChecking) return checkSoon();
  isChecking = true;
  try {
    if (mayCheck()) await checkNextFile();
    if (mayCheck()) await showUnbuiltCode();
    while (mayCheck() && (await checkNextFile()));
  } catch (error) {
    // A lost connection has its own banner.
    if (useConnection.getState().status === 'connected') throw error;
  } finally {
    isChecking = false;
  }
}

function checkSoon(): void {
  clearTimeout(timer);
  timer = window.setTimeout(() => attempt(checkAll), PAUSE_MS);
}

export function checkAsTheUserTypes(): void {
  onDocumentEdited(checkSoon);
  for (const store of [useBuildInputs, useDocuments, useConnection]) store.subscribe(checkSoon);
  useTabs.subscribe(({ activeId }, before) => activeId !== before.activeId && checkSoon());
  useBuild.subscribe(({ isBuilding }) => !isBuilding && checkSoon());
}
