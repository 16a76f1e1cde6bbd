import { X } from 'lucide-react';
import { useEffect, useState, type DragEvent, type ReactNode } from 'react';
import { formatPlace } from '../../../shared/diagnostic.ts';
import { CommandButton } from '../../platform/commands/command-button.tsx';
import { attempt } from '../../platform/messages-store.ts';
import { Button, IconButton, Notice, Tabs } from '../../ui/index.ts';
import { changeSettings } from '../../workspace/project/change-settings.ts';
import { useProject } from '../../workspace/project/project-store.ts';
import { droppedFolder } from './dropped-folder.ts';
import { PreviewSection } from './preview-section.tsx';
import { SiteSection } from './site-section.tsx';
import { importCommand, importDropped, saveImageCommand, uploadCommand } from './web-commands.ts';
import { refreshSite, useWeb } from './web-store.ts';
import './web-pages.css';

const SECTIONS = [
  { id: 'site', title: 'Files and variables' },
  { id: 'preview', title: 'Preview' },
];

function Notices({ isServerOff }: { isServerOff: boolean }): ReactNode {
  const { failure, outcome } = useWeb();
  const switchOn = (): void => attempt(() => changeSettings({ 'services.http': true }));
  return (
    <div className="web-notices">
      {failure && <Notice tone="error">{failure}</Notice>}
      {outcome && (
        <Notice
          tone={outcome.diagnostics?.length ? 'warning' : 'success'}
          actions={
            <IconButton
              label="Dismiss"
              icon={X}
              onPress={() => useWeb.setState({ outcome: undefined })}
            />
          }
        >
          {[
            outcome.text,
            ...(outcome.diagnostics ?? [])
              .slice(0, 5)
              .map((left) => `${formatPlace(left)} was ${left.message}`),
          ].join('\n')}
        </Notice>
      )}
      {isServerOff && (
        <Notice tone="warning" actions={<Button onPress={switchOn}>Switch it on</Button>}>
          The web server is off, so no pages go into the firmware.
        </Notice>
      )}
    </div>
  );
}

export function WebView(): ReactNode {
  const { project } = useProject();
  const { section, site } = useWeb();
  const [isDraggedOver, setIsDraggedOver] = useState(false);
  useEffect(() => void refreshSite(), [project]);

  function onDragOver(event: DragEvent): void {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    setIsDraggedOver(true);
  }

  function onDrop(event: DragEvent): void {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    setIsDraggedOver(false);
    const folder = droppedFolder(event.dataTransfer);
    attempt(() => importDropped(folder));
  }

  const settings = project?.settings;
  const hasPages = !!site?.files.length;
  return (
    <div
      className={`web-pages ${isDraggedOver ? 'dragged-over' : ''}`}
      onDragOver={onDragOver}
      onDragLeave={() => setIsDraggedOver(false)}
      onDrop={onDrop}
    >
      <Tabs
        label="Web site"
        items={SECTIONS}
        selectedId={section}
        onSelect={(id) => useWeb.setState({ section: id as typeof section })}
        actions={
          <div className="web-actions">
            <CommandButton command={importCommand} variant="quiet">
              Import
            </CommandButton>
            {hasPages && (
              <>
                <CommandButton command={uploadCommand} variant="quiet">
                  Upload
                </CommandButton>
                <CommandButton command={saveImageCommand} />
              </>
            )}
          </div>
        }
      >
        <Notices
          isServerOff={settings?.services.http === false && (hasPages || section === 'preview')}
        />
        {section === 'preview' ? (
          <PreviewSection />
        ) : (
          site && settings && <SiteSection site={site} storage={settings.http.storage} />
        )}
      </Tabs>
    </div>
  );
}
