import { X, type LucideIcon } from 'lucide-react';
import {
  type ComponentProps,
  type ReactElement,
  type ReactNode,
  type SyntheticEvent,
  useEffect,
  useRef,
} from 'react';
import * as Aria from 'react-aria-components';

const MIDDLE_BUTTON = 1;

export interface TabItem {
  id: string;
  title: string;
  icon?: LucideIcon;
  badge?: ReactNode;
}

interface TabsProps {
  label: string;
  items: readonly TabItem[];
  selectedId: string;
  onSelect(id: string): void;
  /** A click or Enter, as opposed to the arrow keys' passing by. */
  onEnter?(id: string): void;
  /** Makes tabs closable: by their cross, the middle button or the Delete key. */
  onClose?(id: string): void;
  /** Stands at the end of the row of tabs. */
  actions?: ReactNode;
  /** The selected tab's content. */
  children: ReactNode;
}

/**
 * One panel serves all tabs, so that the editor in it lives on. React Aria would leave it the id
 * that the first tab points to.
 */
function renderPanel(props: ComponentProps<'div'>): ReactElement {
  return <div {...props} id={props['aria-labelledby']?.replace('-tab-', '-tabpanel-')} />;
}

export function Tabs(props: TabsProps): ReactNode {
  const { label, items, selectedId, onSelect, onEnter, onClose, actions, children } = props;
  const row = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // A new tab is drawn a moment later than its row.
    const frame = requestAnimationFrame(() =>
      row.current?.querySelector('.tab[data-selected]')?.scrollIntoView({ block: 'nearest' }),
    );
    return () => cancelAnimationFrame(frame);
  }, [selectedId]);
  function enter({ target }: SyntheticEvent): void {
    const id = (target as Element).closest<HTMLElement>('.tab, .tab-close')?.dataset.key;
    if (id !== undefined) onEnter?.(id);
  }

  return (
    <Aria.Tabs
      className="tabs"
      selectedKey={selectedId}
      onSelectionChange={(id) => onSelect(`${id}`)}
    >
      <div
        ref={row}
        className="tab-row"
        onClickCapture={enter}
        onKeyDownCapture={(event) => event.key === 'Enter' && enter(event)}
        onKeyDown={({ key }) => key === 'Delete' && onClose?.(selectedId)}
      >
        <Aria.TabList className="tab-list" aria-label={label}>
          {items.map(({ id, title, icon: Icon, badge }) => (
            <Aria.Tab
              key={id}
              id={id}
              className="tab"
              onAuxClick={({ button }) => button === MIDDLE_BUTTON && onClose?.(id)}
            >
              {Icon && <Icon aria-hidden />}
              <span className="tab-title" title={title}>
                {title}
              </span>
              {badge}
              {onClose && <CloseMark title={title} onClose={() => onClose(id)} />}
            </Aria.Tab>
          ))}
        </Aria.TabList>
        {actions}
      </div>
      <Aria.TabPanel className="tab-panel" id={selectedId} render={renderPanel}>
        {children}
      </Aria.TabPanel>
    </Aria.Tabs>
  );
}

/** For the pointer only: a tab may not contain a control, and the keyboard has Delete. */
export function CloseMark({ title, onClose }: { title: string; onClose(): void }): ReactNode {
  return (
    <span
      className="tab-close"
      title={`Close ${title}`}
      aria-hidden
      onPointerDown={(event) => event.stopPropagation()}
      onClick={(event) => {
        event.stopPropagation();
        onClose();
      }}
    >
      <X />
    </span>
  );
}
