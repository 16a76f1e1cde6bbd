import { BookOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatPlace } from '../../../shared/diagnostic.ts';
import { DOC_PAGE, VENDORED_NOTE } from '../../../shared/project.ts';
import { CommandButton } from '../../platform/commands/command-button.tsx';
import { IsolatedFrame } from '../../platform/host/isolated-frame.tsx';
import { attempt } from '../../platform/messages-store.ts';
import { Button, EmptyState, Notice } from '../../ui/index.ts';
import { useProject } from '../../workspace/project/project-store.ts';
import { revealPlace } from '../../workspace/tabs/open-file.ts';
import { useAbout } from './about-store.ts';
import { importFolderCommand, importZipCommand } from './library-commands.tsx';
import { PathList } from './path-list.tsx';
import './old-project.css';

function Report(): ReactNode {
  const { project } = useProject();
  if (!project?.old) return null;
  const { found, settings, vendored } = project.old;
  return (
    <section className="about-report" aria-label="Report">
      <h3>{found}</h3>
      <p>{settings}</p>
      <PathList title={VENDORED_NOTE} paths={vendored} />
      {project.diagnostics.map(({ severity, message, file, line, column }, index) => (
        <Notice
          key={index}
          tone={severity}
          actions={
            file &&
            line && (
              <Button onPress={() => attempt(() => revealPlace({ file, line, column }))}>
                Show the line
              </Button>
            )
          }
        >
          {file && `${formatPlace({ file, line })}: `}
          {message}
        </Notice>
      ))}
    </section>
  );
}

export function AboutView(): ReactNode {
  const { docUrl, loadCount } = useAbout();
  return (
    <div className="about-project">
      <div className="about-actions">
        <span className="muted spacer">Import a library</span>
        <CommandButton command={importFolderCommand}>From a folder</CommandButton>
        <CommandButton command={importZipCommand}>From a zip file</CommandButton>
      </div>
      <Report />
      {docUrl ? (
        // An empty sandbox: no scripts, forms or pop-ups, and an origin that matches no other.
        <IsolatedFrame key={loadCount} title={DOC_PAGE} sandbox="" src={docUrl} />
      ) : (
        <EmptyState icon={BookOpen} title="No description">
          A page saved as {DOC_PAGE} is shown here.
        </EmptyState>
      )}
    </div>
  );
}
