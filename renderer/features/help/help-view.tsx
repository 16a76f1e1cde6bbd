import { ArrowLeft } from 'lucide-react';
import { type MouseEvent, type ReactNode, useEffect, useLayoutEffect, useRef } from 'react';
import { IconButton } from '../../ui/index.ts';
import { CONTENTS, MANUAL_PAGES } from './contents.ts';
import { goBack, openManualAt, saveScrollPosition, useHelp, type Visit } from './help-store.ts';
import { type ManualPage, locationOfLink } from './manual.ts';
import { searchManual, wordsOf } from './search.ts';
import './help.css';

function PageOutline({ page }: { page: ManualPage }): ReactNode {
  const sections = page.sections.filter(({ depth }) => depth === 2);
  return (
    <ul className="help-outline">
      {sections.map(({ anchor, title }) => (
        <li key={anchor}>
          <button
            className="truncated"
            title={title}
            onClick={() => openManualAt({ page: page.name, anchor })}
          >
            {title}
          </button>
        </li>
      ))}
    </ul>
  );
}

function Contents({ current }: { current: ManualPage }): ReactNode {
  const list = useRef<HTMLElement>(null);
  useEffect(() => {
    list.current?.querySelector('[aria-current=page]')?.scrollIntoView({ block: 'nearest' });
  }, [current]);

  return (
    <nav ref={list} className="help-list" aria-label="Contents">
      {CONTENTS.map(({ heading, pages }) => (
        <div key={heading} role="group" aria-label={heading}>
          <p className="help-group" aria-hidden>
            {heading}
          </p>
          <ul>
            {pages.map((page) => (
              <li key={page.name}>
                <button
                  aria-current={page === current && 'page'}
                  onClick={() => openManualAt({ page: page.name })}
                >
                  {page.title}
                </button>
                {page === current && <PageOutline page={page} />}
              </li>
            ))}
          </ul>
        </div>
      ))}
    </nav>
  );
}

function Highlighted({ text, query }: { text: string; query: string }): ReactNode {
  const words = wordsOf(query).map((word) => word.replace(/[^\w]/g, '\\$&'));
  return text
    .split(new RegExp(`(${words.join('|')})`, 'i'))
    .map((part, index) => (index % 2 ? <mark key={index}>{part}</mark> : part));
}

function Results({ query, visit }: { query: string; visit: Visit }): ReactNode {
  const hits = searchManual(MANUAL_PAGES, query);
  return (
    <nav className="help-list help-results" aria-label="Search results">
      {hits.length === 0 && (
        <p className="muted" role="status">
          No section has all these words.
        </p>
      )}
      <ul>
        {hits.map(({ page, section: { anchor, title }, excerpt }) => (
          <li key={`${page.name}#${anchor}`}>
            <button
              aria-current={visit.page === page.name && visit.anchor === anchor}
              onClick={() => openManualAt({ page: page.name, anchor })}
            >
              <strong>{title}</strong>
              {title !== page.title && <small className="help-origin">{page.title}</small>}
              <small className="muted">
                <Highlighted text={excerpt} query={query} />
              </small>
            </button>
          </li>
        ))}
      </ul>
    </nav>
  );
}

function SearchField(): ReactNode {
  const { query, wantsFocus } = useHelp();
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (!wantsFocus) return;
    input.current?.focus();
    input.current?.select();
    useHelp.setState({ wantsFocus: false });
  }, [wantsFocus]);

  function showBestHit(): void {
    const [best] = searchManual(MANUAL_PAGES, query);
    if (best) openManualAt({ page: best.page.name, anchor: best.section.anchor });
  }

  return (
    <input
      ref={input}
      className="input"
      type="search"
      aria-label="Search the manual"
      placeholder="Search"
      maxLength={200}
      spellCheck={false}
      value={query}
      onChange={({ target }) => useHelp.setState({ query: target.value })}
      onKeyDown={({ key }) => key === 'Enter' && showBestHit()}
    />
  );
}

function Article({ page, visit }: { page: ManualPage; visit: Visit }): ReactNode {
  const article = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (!article.current) return;
    const headings = [...article.current.querySelectorAll<HTMLElement>('[data-anchor]')];
    const heading = headings.find(({ dataset }) => dataset.anchor === visit.anchor);
    article.current.scrollTop = visit.scrollTop ?? 0;
    if (visit.scrollTop === undefined) heading?.scrollIntoView();
    // A link that has just been followed is gone, or out of sight.
    const focused = document.activeElement;
    if (focused === document.body || article.current.contains(focused)) {
      (heading ?? article.current).focus({ preventScroll: true });
    }
  }, [visit]);

  function followLink(event: MouseEvent): void {
    const href = (event.target as Element).closest('a')?.getAttribute('href');
    const place = href && locationOfLink(href, page.name);
    if (!place) return;
    event.preventDefault();
    openManualAt(place);
  }

  return (
    <article
      ref={article}
      className="help-page"
      aria-label={page.title}
      tabIndex={0}
      onClick={followLink}
      onAuxClick={followLink}
      onScroll={({ currentTarget }) => saveScrollPosition(visit, currentTarget.scrollTop)}
      // Made from our own pages, in which readPage has turned any markup into text.
      dangerouslySetInnerHTML={{ __html: page.html }}
    />
  );
}

export default function HelpView(): ReactNode {
  const { visits, query } = useHelp();
  const visit = visits[visits.length - 1];
  const page = MANUAL_PAGES.find(({ name }) => name === visit.page) ?? MANUAL_PAGES[0];
  return (
    <div className="help">
      <div className="help-side">
        <div className="help-search" role="search">
          <IconButton
            label="Back"
            icon={ArrowLeft}
            isDisabled={visits.length < 2}
            onPress={goBack}
          />
          <SearchField />
        </div>
        {query.trim() ? <Results query={query} visit={visit} /> : <Contents current={page} />}
      </div>
      <Article page={page} visit={visit} />
    </div>
  );
}
