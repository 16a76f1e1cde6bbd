import { CaseSensitive, Regex, Search, WholeWord } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import type { SearchMatch } from '../../../shared/ipc/files.ts';
import { api } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';
import { Button, EmptyState, Notice } from '../../ui/index.ts';
import { Toggle } from '../../ui/toggle.tsx';
import { onDocumentEdited } from '../../workspace/documents/documents-store.ts';
import { revealPlace } from '../../workspace/tabs/open-file.ts';
import { replaceAll } from './replace-all.ts';
import { changeQuery, countMatches, describeMatches, search, useSearch } from './search-store.ts';
import './search.css';

const PAUSE_MS = 250;
const ROW_HEIGHT = 24;
const OPTIONS = [
  { key: 'isCaseSensitive', label: 'Match case', icon: CaseSensitive },
  { key: 'isWholeWord', label: 'Whole words', icon: WholeWord },
  { key: 'isRegex', label: 'Regular expression', icon: Regex },
] as const;

function Matches({ matches }: { matches: SearchMatch[] }): ReactNode {
  return (
    <Aria.Virtualizer layout={Aria.ListLayout} layoutOptions={{ rowHeight: ROW_HEIGHT }}>
      <Aria.ListBox className="search-matches" aria-label="Matches" items={matches}>
        {(match) => (
          <Aria.ListBoxItem
            id={`${match.file}:${match.line}:${match.column}`}
            className="option"
            textValue={match.file}
            onAction={() => attempt(() => revealPlace(match))}
          >
            <code className="truncated spacer">
              {match.before}
              <mark>{match.text}</mark>
              {match.after}
            </code>
            <span className="source-place">
              {match.file}:{match.line}
            </span>
          </Aria.ListBoxItem>
        )}
      </Aria.ListBox>
    </Aria.Virtualizer>
  );
}

function Results(): ReactNode {
  const result = useSearch((state) => state.result);
  const failure = useSearch((state) => state.failure);
  if (failure) return <Notice tone="error">{failure}</Notice>;
  if (!result) return <EmptyState icon={Search} title="Find and replace in the whole project" />;
  if (result.matches.length === 0) return <EmptyState icon={Search} title="Nothing matches" />;
  return (
    <>
      <p className="search-summary muted" role="status">
        {describeMatches(result)}
        {result.matches.length < countMatches(result) &&
          `. The first ${result.matches.length} are listed.`}
      </p>
      <Matches matches={result.matches} />
    </>
  );
}

export function SearchPanel(): ReactNode {
  const { query, replacement, result } = useSearch();

  useEffect(() => {
    let timer: number | undefined;
    function searchSoon(): void {
      clearTimeout(timer);
      timer = window.setTimeout(() => void search(), PAUSE_MS);
    }
    searchSoon();
    const stops = [onDocumentEdited(searchSoon), api.files.on('changed', searchSoon)];
    return () => {
      clearTimeout(timer);
      stops.forEach((stop) => stop());
    };
  }, [query]);

  return (
    <>
      <div className="search-form" role="search">
        <Aria.Input
          className="input"
          aria-label="Find in files"
          placeholder="Find"
          spellCheck={false}
          maxLength={1000}
          value={query.text}
          onChange={({ target }) => changeQuery({ text: target.value })}
        />
        {OPTIONS.map(({ key, ...option }) => (
          <Toggle
            key={key}
            {...option}
            isOn={query[key]}
            onChange={(on) => changeQuery({ [key]: on })}
          />
        ))}
        <Aria.Input
          className="input"
          aria-label="Replace with"
          placeholder="Replace with"
          spellCheck={false}
          value={replacement}
          onChange={({ target }) => useSearch.setState({ replacement: target.value })}
        />
        <Button
          isDisabled={result?.query !== query || result.matches.length === 0}
          onPress={() => attempt(replaceAll)}
        >
          Replace all
        </Button>
      </div>
      <Results />
    </>
  );
}
