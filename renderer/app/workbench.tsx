import type { ReactNode, RefObject } from 'react';
import {
  Group,
  Panel,
  type PanelImperativeHandle,
  type PanelProps,
  Separator,
  useDefaultLayout,
  usePanelRef,
} from 'react-resizable-panels';
import { CommandButton } from '../platform/commands/command-button.tsx';
import { commandById } from '../platform/commands/command-by-id.ts';
import { registered } from '../platform/feature.ts';
import { preferences } from '../platform/host/preferences.ts';
import { enterPanel } from '../platform/layout/enter-view.ts';
import { panelAreaRef, showPanel, usePanels } from '../platform/layout/panels-store.ts';
import { Slot } from '../platform/layout/slot.tsx';
import { ErrorBoundary } from '../ui/error-boundary.tsx';
import { Tabs } from '../ui/index.ts';

/** In pixels. The panes at the sides start narrower in a narrow window, and wider in a wide one. */
const [NARROW_WINDOW, WIDE_WINDOW] = [1200, 1600];
const REMEMBERED = { storage: preferences, onlySaveAfterUserInteractions: true };

/** A pane can be pushed shut, but the keyboard is never in one that cannot be seen. */
function opensOnFocus(panelRef: RefObject<PanelImperativeHandle | null>): PanelProps {
  return { collapsible: true, panelRef, onFocus: () => panelRef.current?.expand() };
}

function BottomPanels(): ReactNode {
  const panels = registered('panels');
  const panelId = usePanels((state) => state.panelId);
  const shown = panels.find(({ id }) => id === panelId) ?? panels[0];
  return (
    <section className="pane" aria-label="Panels" data-area="panels">
      <Tabs
        label="Panels"
        items={panels.map(({ Badge, ...panel }) => ({ ...panel, badge: Badge && <Badge /> }))}
        selectedId={shown.id}
        onSelect={showPanel}
        onEnter={(id) => enterPanel(panels.find((panel) => panel.id === id) ?? shown)}
        actions={shown.Actions && <shown.Actions />}
      >
        <ErrorBoundary key={shown.id}>
          <shown.Content />
        </ErrorBoundary>
      </Tabs>
    </section>
  );
}

export function Workbench(): ReactNode {
  const columns = useDefaultLayout({ id: 'columns', ...REMEMBERED });
  const scale = innerWidth < NARROW_WINDOW ? 0.85 : innerWidth < WIDE_WINDOW ? 1 : 1.25;
  const [explorer, bench] = [usePanelRef(), usePanelRef()];
  const rows = useDefaultLayout({ id: 'rows', ...REMEMBERED });
  return (
    <>
      <header className="toolbar" data-area="toolbar">
        <Slot name="toolbarItems" />
        <span className="spacer" />
        <CommandButton command={commandById('commands.palette')} variant="quiet">
          Commands
        </CommandButton>
        <CommandButton command={commandById('theme.toggle')} />
      </header>
      <main className="workbench">
        <Group defaultLayout={columns.defaultLayout} onLayoutChanged={columns.onLayoutChanged}>
          <Panel id="explorer" {...opensOnFocus(explorer)} defaultSize={210 * scale} minSize={150}>
            <Slot name="leftPane" />
          </Panel>
          <Separator className="separator" aria-label="Resize the project pane" />
          <Panel id="middle" minSize={320}>
            <Group
              orientation="vertical"
              defaultLayout={rows.defaultLayout}
              onLayoutChanged={rows.onLayoutChanged}
            >
              <Panel id="editor" minSize={140}>
                <Slot name="editorPane" />
              </Panel>
              <Separator className="separator" aria-label="Resize the panels" />
              <Panel id="panels" {...opensOnFocus(panelAreaRef)} defaultSize="33%" minSize={110}>
                <BottomPanels />
              </Panel>
            </Group>
          </Panel>
          <Separator className="separator" aria-label="Resize the board pane" />
          <Panel id="bench" {...opensOnFocus(bench)} defaultSize={320 * scale} minSize={250}>
            <Slot name="rightPane" />
          </Panel>
        </Group>
      </main>
      <footer className="status-bar">
        <Slot name="statusItems" />
      </footer>
    </>
  );
}
