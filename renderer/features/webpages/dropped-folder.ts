import { InputError } from '../../../shared/diagnostic.ts';
import type { DroppedPage } from '../../../shared/ipc/web.ts';
import { SITE_LIMITS } from '../../../shared/web-pages.ts';

const TOO_MUCH = 'The folder holds far too much for a board.';

/** A reader gives a folder's entries in batches, and then an empty one. */
async function* entriesOf(folder: FileSystemDirectoryEntry): AsyncGenerator<FileSystemEntry> {
  const reader = folder.createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return;
    yield* batch;
  }
}

/** Must be called during the drop event, after which the browser takes the items away. */
export function droppedFolder({ items }: DataTransfer): FileSystemDirectoryEntry | undefined {
  const entry = items.length === 1 ? items[0].webkitGetAsEntry() : undefined;
  return entry?.isDirectory ? (entry as FileSystemDirectoryEntry) : undefined;
}

export async function readDroppedFolder(top: FileSystemDirectoryEntry): Promise<DroppedPage[]> {
  const pages: DroppedPage[] = [];
  const folders: [FileSystemDirectoryEntry, string][] = [[top, '']];
  let totalBytes = 0;
  for (const [folder, prefix] of folders) {
    for await (const entry of entriesOf(folder)) {
      if (entry.name.startsWith('.')) continue;
      if (pages.length + folders.length > SITE_LIMITS.files) throw new InputError(TOO_MUCH);
      const name = prefix + entry.name;
      if (entry.isDirectory) {
        folders.push([entry as FileSystemDirectoryEntry, `${name}/`]);
        continue;
      }
      const file = await new Promise<File>((resolve, reject) =>
        (entry as FileSystemFileEntry).file(resolve, reject),
      );
      if ((totalBytes += file.size) > SITE_LIMITS.totalBytes) throw new InputError(TOO_MUCH);
      const time = Math.max(Math.floor(file.lastModified / 1000), 0);
      pages.push({ name, time, bytes: new Uint8Array(await file.arrayBuffer()) });
    }
  }
  return pages;
}
