import type { SearchMatch } from '../../shared/ipc/files.ts';
import { useDocuments } from '../editor/documents.ts';
import { replaceText } from '../editor/replace-text.ts';
import { api } from '../host/api.ts';
import { ask } from '../messages/ask.tsx';
import { attempt } from '../messages/messages-store.ts';
import { changedSinceSearch, expandReplacement, replaceMatches } from './replace-matches.ts';
import { describeMatches, search, useSearch } from './search-store.ts';

async function edit(path: string, change: (text: string) => string): Promise<void> {
  const model = useDocuments.getState().documents.get(path)?.model;
  if (model) return replaceText(model, change(model.getValue()));
  const { text, version } = await api.files.read({ path });
  const { isSaved } = await api.files.save({ path, text: change(text), version });
  if (!isSaved) throw changedSinceSearch(path);
}

export async function replaceAll(): Promise<void> {
  const { result, replacement } = useSearch.getState();
  if (!result) return;
  const answer = await ask(
    `Replace ${describeMatches(result.matches)} with ${replacement ? `"${replacement}"` : 'nothing'}?`,
    'In open files it is an edit that you can undo. The others are saved at once.',
    ['Replace'],
  );
  if (!answer) return;
  const replacementOf = (match: SearchMatch): string =>
    result.query.isRegex ? expandReplacement(replacement, match) : replacement;
  for (const path of new Set(result.matches.map(({ file }) => file))) {
    const matches = result.matches.filter(({ file }) => file === path);
    const editing = edit(path, (text) => replaceMatches(text, matches, replacementOf));
    // A file that cannot be changed is reported, and does not stop the others.
    attempt(() => editing);
    await editing.catch(() => undefined);
  }
  await search();
}
