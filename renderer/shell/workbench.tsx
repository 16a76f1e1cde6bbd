import type { ReactNode } from 'react';
import { Group, Panel, Separator, useDefaultLayout } from 'react-resizable-panels';
import { BenchPane } from '../bench/bench-pane.tsx';
import { CommandButton } from '../commands/command-button.tsx';
import { paletteCommand } from '../commands/commands-feature.ts';
import { EditorArea } from '../editor/editor-area.tsx';
import { Explorer } from '../explorer/explorer.tsx';
import { preferences } from '../host/preferences.ts';
import { Tabs } from '../kit/index.ts';
import { toggleThemeCommand } from '../theme/theme-feature.ts';
import { FaultBoundary } from './fault-boundary.tsx';
import { registered } from './feature.ts';
import { bottomArea, showPanel, useShell } from './shell-store.ts';
import { Slot } from './slot.tsx';

const REMEMBERED = { storage: preferences, onlySaveAfterUserInteractions: true };

function BottomPanels(): ReactNode {
  const panels = registered('panels');
  const panelId = useShell((shell) => shell.panelId);
  const shown = panels.find(({ id }) => id === panelId) ?? panels[0];
  return (
    <section className="pane" aria-label="Panels">
      <Tabs
        label="Panels"
        items={panels.map(({ Badge, ...panel }) => ({ ...panel, badge: Badge && <Badge /> }))}
        selectedId={shown.id}
        onSelect={showPanel}
        actions={shown.Actions && <shown.Actions />}
      >
        <FaultBoundary key={shown.id}>
          <shown.Content />
        </FaultBoundary>
      </Tabs>
    </section>
  );
}

export function Workbench(): ReactNode {
  const columns = useDefaultLayout({ id: 'columns', ...REMEMBERED });
  const rows = useDefaultLayout({ id: 'rows', ...REMEMBERED });
  return (
    <>
      <header className="toolbar">
        <Slot name="toolbarItems" />
        <span className="spacer" />
        <CommandButton command={paletteCommand} variant="quiet">
          Commands
        </CommandButton>
        <CommandButton command={toggleThemeCommand} />
      </header>
      <main className="workbench">
        <Group defaultLayout={columns.defaultLayout} onLayoutChanged={columns.onLayoutChanged}>
          <Panel id="explorer" defaultSize={210} minSize={150} collapsible>
            <Explorer />
          </Panel>
          <Separator className="separator" aria-label="Resize the project pane" />
          <Panel id="middle" minSize={320}>
            <Group
              orientation="vertical"
              defaultLayout={rows.defaultLayout}
              onLayoutChanged={rows.onLayoutChanged}
            >
              <Panel id="editor" minSize={140}>
                <EditorArea />
              </Panel>
              <Separator className="separator" aria-label="Resize the panels" />
              <Panel id="panels" panelRef={bottomArea} defaultSize="33%" minSize={110} collapsible>
                <BottomPanels />
              </Panel>
            </Group>
          </Panel>
          <Separator className="separator" aria-label="Resize the board pane" />
          <Panel id="bench" defaultSize={320} minSize={250} collapsible>
            <BenchPane />
          </Panel>
        </Group>
      </main>
      <footer className="status-bar">
        <Slot name="statusItems" />
      </footer>
    </>
  );
}
