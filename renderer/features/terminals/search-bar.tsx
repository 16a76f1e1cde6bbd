import { ChevronDown, ChevronUp, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Input } from 'react-aria-components';
import { IconButton } from '../../ui/index.ts';
import type { TerminalScreen } from './screen.ts';
import { useTerminals } from './terminals-store.ts';

export function SearchBar({ screen }: { screen: TerminalScreen }): ReactNode {
  const [text, setText] = useState('');
  const { matchIndex, matchCount } = screen.useState();
  useEffect(() => screen.find(text), [screen, text]);
  useEffect(() => () => screen.find(''), [screen]);

  function close(): void {
    useTerminals.setState({ isSearching: false });
    screen.focus();
  }

  const found = matchIndex < 0 ? `${matchCount}+` : `${matchIndex + 1} of ${matchCount}`;
  return (
    <div className="terminal-search" role="search">
      <Input
        className="input"
        aria-label="Text to find"
        placeholder="Find"
        autoFocus
        spellCheck={false}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={({ key, shiftKey }) => {
          if (key === 'Enter') screen.find(text, shiftKey ? 'previous' : 'next');
          if (key === 'Escape') close();
        }}
      />
      <output className="field-note">{text && (matchCount > 0 ? found : 'No match')}</output>
      <IconButton
        label="Previous match"
        icon={ChevronUp}
        onPress={() => screen.find(text, 'previous')}
      />
      <IconButton label="Next match" icon={ChevronDown} onPress={() => screen.find(text, 'next')} />
      <IconButton label="Close the search" icon={X} onPress={close} />
    </div>
  );
}
