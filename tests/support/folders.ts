import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export type FolderContent = Record<string, string | Uint8Array>;

export function writeFiles(directory: string, files: FolderContent) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), content);
  }
}

/** A folder that lasts for the running test. Its path has a space and an accent, as users' do. */
export function temporaryFolder(files: FolderContent = {}) {
  const parent = realpathSync(mkdtempSync(join(tmpdir(), 'flyport-test-')));
  onTestFinished(() => rmSync(parent, { recursive: true, force: true }));
  const directory = join(parent, 'my café');
  mkdirSync(directory);
  writeFiles(directory, files);
  return directory;
}
