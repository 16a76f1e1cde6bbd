import { FolderInput } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatDiagnostic } from '../../../shared/diagnostic.ts';
import type { HttpSettings } from '../../../shared/settings/http.ts';
import {
  CALLBACKS_FILE,
  missingCallbacks,
  PAGES_FOLDER,
  type SiteReport,
  STORAGE_BYTES,
  STORAGE_NAMES,
} from '../../../shared/web-pages.ts';
import { CommandButton } from '../../platform/commands/command-button.tsx';
import { attempt } from '../../platform/messages-store.ts';
import { Button, EmptyState, Meter, Notice } from '../../ui/index.ts';
import { pluralise, formatByteSize } from '../../ui/wording.ts';
import { useBuild } from '../../workspace/build/build-store.ts';
import { FileTable, PlaceLink, VariableTable } from './site-tables.tsx';
import { addCallbacks, importCommand, recoverPagesFromImage } from './web-commands.ts';

const MAX_DIAGNOSTICS = 20;
const LARGEST_FILES_NAMED = 3;

/** In program memory the pages get what the latest build left. */
function useAvailableSpace(storage: HttpSettings['storage']): {
  availableBytes: number;
  isKnown: boolean;
} {
  const programBytes = useBuild().report?.programBytes;
  if (storage === 'external') return { availableBytes: STORAGE_BYTES.external, isKnown: true };
  return {
    availableBytes: STORAGE_BYTES.program - (programBytes ?? 0),
    isKnown: programBytes !== undefined,
  };
}

function SiteNotices({ site, roomBytes }: { site: SiteReport; roomBytes: number }): ReactNode {
  const missing = missingCallbacks(site.variables);
  const largest = [...site.files]
    .sort((a, b) => b.storedBytes - a.storedBytes)
    .slice(0, LARGEST_FILES_NAMED);
  return (
    <div className="web-notices">
      {site.origin?.kind === 'image' && (
        <Notice
          tone="note"
          actions={
            <Button onPress={() => attempt(recoverPagesFromImage)}>Recover the pages</Button>
          }
        >
          The project has no {PAGES_FOLDER} folder, so its stored image, {site.origin.path}, is
          served.
        </Notice>
      )}
      {site.imageBytes > roomBytes && (
        <Notice tone="error">
          The pages are {formatByteSize(site.imageBytes - roomBytes)} too big. The largest:{' '}
          {largest
            .map(({ name, storedBytes }) => `${name} (${formatByteSize(storedBytes)})`)
            .join(', ')}
          .
        </Notice>
      )}
      {missing.length > 0 && (
        <Notice
          tone="error"
          actions={<Button onPress={() => attempt(addCallbacks)}>Add to {CALLBACKS_FILE}</Button>}
        >
          {pluralise(missing.length, 'callback')} {missing.length === 1 ? 'is' : 'are'} missing, so
          the project will not build.
        </Notice>
      )}
      {site.diagnostics.slice(0, MAX_DIAGNOSTICS).map((diagnostic, index) => (
        <Notice key={index} tone={diagnostic.severity}>
          {diagnostic.file === undefined ? (
            formatDiagnostic(diagnostic)
          ) : (
            <>
              <PlaceLink site={site} place={{ ...diagnostic, file: diagnostic.file }} />{' '}
              {diagnostic.message}
            </>
          )}
        </Notice>
      ))}
      {site.diagnostics.length > MAX_DIAGNOSTICS && (
        <p className="muted">A build lists {site.diagnostics.length - MAX_DIAGNOSTICS} more.</p>
      )}
    </div>
  );
}

export function SiteSection({
  site,
  storage,
}: {
  site: SiteReport;
  storage: HttpSettings['storage'];
}): ReactNode {
  const { availableBytes, isKnown } = useAvailableSpace(storage);
  if (site.files.length === 0) {
    return (
      <EmptyState icon={FolderInput} title="No pages yet">
        <p>
          Drop a folder here. It is copied to {PAGES_FOLDER}, and each build takes it from there.
        </p>
        <div className="web-empty-action">
          <CommandButton command={importCommand} variant="primary">
            Pick a folder
          </CommandButton>
        </div>
      </EmptyState>
    );
  }
  const leftBytes = availableBytes - site.imageBytes;
  return (
    <div className="web-site">
      <div className="web-summary">
        <Meter
          label={`In ${STORAGE_NAMES[storage]}`}
          value={site.imageBytes}
          max={availableBytes}
          text={`${formatByteSize(site.imageBytes)} of ${formatByteSize(availableBytes)}`}
        />
        <span className="muted truncated">
          {isKnown
            ? leftBytes >= 0 && `${formatByteSize(leftBytes)} left`
            : "Build to count the program's share"}
        </span>
      </div>
      <SiteNotices site={site} roomBytes={availableBytes} />
      <FileTable site={site} roomBytes={availableBytes} />
      <VariableTable site={site} />
    </div>
  );
}
