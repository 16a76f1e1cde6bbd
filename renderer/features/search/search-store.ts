import type { SearchQuery, SearchResult } from '../../../shared/ipc/files.ts';
import { createStore } from '../../platform/create-store.ts';
import { api } from '../../platform/host/api.ts';
import { describeError } from '../../ui/describe-error.ts';
import { pluralise } from '../../ui/wording.ts';
import { collectUnsavedTexts } from '../../workspace/documents/documents-store.ts';

interface SearchState {
  query: SearchQuery;
  replacement: string;
  /** With the query that it answers. */
  result?: SearchResult & { query: SearchQuery };
  failure?: string;
}

export const useSearch = createStore<SearchState>({
  query: { text: '', isRegex: false, isCaseSensitive: false, isWholeWord: false },
  replacement: '',
});

let latestSearch = 0;

export function changeQuery(change: Partial<SearchQuery>): void {
  useSearch.setState(({ query }) => ({ query: { ...query, ...change } }));
}

export async function search(): Promise<void> {
  const asked = ++latestSearch;
  const { query } = useSearch.getState();
  let result: SearchState['result'];
  let failure: string | undefined;
  try {
    if (query.text)
      result = { query, ...(await api.files.search({ query, unsaved: collectUnsavedTexts() })) };
  } catch (error) {
    failure = describeError(error);
  }
  if (asked === latestSearch) useSearch.setState({ result, failure });
}

export const countMatches = ({ counts }: SearchResult): number =>
  counts.reduce((sum, [, count]) => sum + count, 0);

export function describeMatches(result: SearchResult): string {
  const matches = pluralise(countMatches(result), 'match', 'matches');
  return `${matches} in ${pluralise(result.counts.length, 'file')}`;
}
