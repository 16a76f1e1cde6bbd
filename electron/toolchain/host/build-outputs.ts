import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { BoardId } from '../../../shared/boards/board-id.ts';
import { writeIntelHex } from '../../../shared/firmware/intel-hex.ts';
import { BUILD_FOLDER, GENERATED_FOLDER, type Project } from '../../../shared/project.ts';
import { writeBytes } from '../../project/files.ts';
import type { LinkedProgram } from '../build/build-program.ts';
import type { Files } from '../build/source-set.ts';
import { debugFileFor } from './firmware-files.ts';

/** A build for another board than the project's has its own name, so it is not flashed by mistake. */
export function defaultHexPath({ directory, name, settings }: Project, board: BoardId): string {
  const suffix = board === settings.board ? '' : `-${board}`;
  return join(directory, BUILD_FOLDER, `${name.trim().replace(/\s+/g, '_')}${suffix}.hex`);
}

/** A file that has not changed is left alone, so that watchers and `make` stay quiet. */
async function update(path: string, content: Uint8Array | string): Promise<void> {
  const present = await readFile(path).catch(() => undefined);
  if (!present?.equals(Buffer.from(content))) await writeBytes(path, content);
}

/** For the user to read. The build takes them from memory. */
export async function writeGeneratedSources(directory: string, generated: Files): Promise<void> {
  const folder = join(directory, GENERATED_FOLDER);
  for (const [name, bytes] of generated) await update(join(folder, name), bytes);
  for (const name of await readdir(folder).catch(() => [])) {
    if (/\.[chs]$/.test(name) && !generated.has(name))
      await rm(join(folder, name), { force: true });
  }
}

export async function writeFirmware(hexPath: string, linked: LinkedProgram): Promise<void> {
  await update(hexPath, writeIntelHex(linked.image));
  const { path, content } = debugFileFor(hexPath, linked.image, linked.debugInfo);
  await update(path, content);
}
