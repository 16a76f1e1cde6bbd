import { InputError } from '../../../shared/diagnostic.ts';
import { api } from '../../platform/host/api.ts';
import { replaceText } from '../../platform/monaco/replace-text.ts';
import { ask } from '../../ui/ask.tsx';
import { describeError } from '../../ui/describe-error.ts';
import { pluralise } from '../../ui/wording.ts';
import { useDocuments } from '../../workspace/documents/documents-store.ts';
import { describeMatches, search, useSearch } from './search-store.ts';

const MAX_NAMED_FAILURES = 3;

function leftAlone(file: string, why = 'it has changed since the search'): InputError {
  return new InputError(`${why}, and was left alone`, { file });
}

async function edit(path: string, change: (text: string) => Promise<string>): Promise<void> {
  const model = useDocuments.getState().documents.get(path)?.model;
  if (model) {
    const text = model.getValue();
    const changed = await change(text);
    await api.history.keep({ path, reason: 'replace', text });
    if (model.isDisposed() || model.getValue() !== text) throw leftAlone(path);
    return replaceText(model, changed);
  }
  const { text, version } = await api.files.read({ path });
  const changed = await change(text);
  await api.history.keep({ path, reason: 'replace' });
  const result = await api.files.save({ path, text: changed, version });
  if (result.isSaved) return;
  throw leftAlone(
    path,
    result.unencodable && `its encoding has no "${result.unencodable.character}"`,
  );
}

export async function replaceAll(): Promise<void> {
  const { result, replacement } = useSearch.getState();
  if (!result) return;
  const answer = await ask(
    `Replace ${describeMatches(result)} with ${replacement ? `"${replacement}"` : 'nothing'}?`,
    'In open files it is an edit that you can undo. The others are saved at once. The history keeps each file as it was.',
    ['Replace'],
  );
  if (!answer) return;
  const failures: string[] = [];
  for (const [path, count] of result.counts) {
    // A file that cannot be changed does not stop the others.
    await edit(path, async (text) => {
      const replaced = await api.files.replaceIn({ query: result.query, replacement, path, text });
      if (replaced.count !== count) throw leftAlone(path);
      return replaced.text;
    }).catch((error: unknown) => failures.push(describeError(error)));
  }
  await search();
  if (failures.length === 0) return;
  const named = failures.slice(0, MAX_NAMED_FAILURES).join('; ');
  throw new InputError(`Nothing was replaced in ${pluralise(failures.length, 'file')}. ${named}`);
}
