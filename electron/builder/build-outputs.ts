import { readdir, readFile, realpath, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { BoardId } from '../../shared/boards/board-id.ts';
import { type Diagnostic, InputError } from '../../shared/diagnostic.ts';
import { writeIntelHex } from '../../shared/firmware/intel-hex.ts';
import { BUILD_FOLDER, GENERATED_FOLDER, type Project } from '../../shared/project.ts';
import { fileError, writeBytes } from '../project/files.ts';
import type { LinkedProgram } from '../toolchain/build/build-program.ts';
import type { Files } from '../toolchain/build/source-set.ts';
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

/** A folder that a link leads to is not ours to tidy. */
async function staleSources(directory: string, generated: Files): Promise<string[]> {
  const folder = join(await realpath(directory), GENERATED_FOLDER);
  if ((await realpath(folder)) !== folder) return [];
  return (await readdir(folder))
    .filter((name) => /\.([chs]|bin)$/.test(name) && !generated.has(name))
    .map((name) => join(folder, name));
}

/** They are only for the user to read, so a failure to write them is a warning. */
export async function writeGeneratedSources(
  directory: string,
  generated: Files,
): Promise<Diagnostic[]> {
  try {
    for (const [name, bytes] of generated)
      await update(join(directory, GENERATED_FOLDER, name), bytes);
    for (const path of await staleSources(directory, generated)) await rm(path, { force: true });
    return [];
  } catch (cause) {
    const error = fileError(cause, 'write', GENERATED_FOLDER);
    if (!(error instanceof InputError)) throw error;
    return [{ severity: 'warning', file: GENERATED_FOLDER, message: error.message }];
  }
}

export async function writeFirmware(hexPath: string, linked: LinkedProgram): Promise<void> {
  await update(hexPath, writeIntelHex(linked.image));
  const { path, content } = debugFileFor(hexPath, linked.image, linked.debugInfo);
  await update(path, content);
}
