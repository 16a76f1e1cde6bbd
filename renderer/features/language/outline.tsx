import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import { preferences } from '../../platform/host/preferences.ts';
import { attempt } from '../../platform/messages-store.ts';
import { revealPlace } from '../../workspace/tabs/open-file.ts';
import { useOutline } from './outline-store.ts';
import './outline.css';

const PREFERENCE = 'outline.isOpen';

/** What the shown file declares. */
export function Outline(): ReactNode {
  const { file, entries } = useOutline();
  const [isOpen, setIsOpen] = useState(() => preferences.getItem(PREFERENCE) !== 'false');
  if (file === undefined || entries.length === 0) return null;

  function toggle(): void {
    preferences.setItem(PREFERENCE, String(!isOpen));
    setIsOpen(!isOpen);
  }

  return (
    <div className="outline" data-area="outline">
      <button className="tree-row" aria-expanded={isOpen} onClick={toggle}>
        <ChevronRight aria-hidden />
        Outline
      </button>
      {isOpen && (
        <Aria.Toolbar className="outline-entries" aria-label="Outline" orientation="vertical">
          {entries.map(({ name, icon: Icon, line, column }, index) => (
            <button
              key={index}
              className="tree-row"
              title={`${name}, line ${line}`}
              onClick={() => attempt(() => revealPlace({ file, line, column }))}
            >
              <Icon aria-hidden />
              <span className="truncated">{name}</span>
            </button>
          ))}
        </Aria.Toolbar>
      )}
    </div>
  );
}
