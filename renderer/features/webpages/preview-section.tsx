import { Globe, RotateCw } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { CommandButton } from '../../platform/commands/command-button.tsx';
import { commandById } from '../../platform/commands/command-by-id.ts';
import { api } from '../../platform/host/api.ts';
import { IsolatedFrame } from '../../platform/host/isolated-frame.tsx';
import { EmptyState, IconButton, Notice } from '../../ui/index.ts';
import { useProject } from '../../workspace/project/project-store.ts';
import { useNetwork } from '../../workspace/run/network-store.ts';
import { isPowered, useRun } from '../../workspace/run/run-store.ts';
import { browseCommand } from './web-commands.ts';
import { loadPreview, previewedPage, servingPort, useWeb } from './web-store.ts';

/**
 * The frame keeps its own origin, which its scripts need to ask the board for values. That origin is
 * not the window's, and the frame may neither open windows nor steer this one.
 */
const SANDBOX = 'allow-scripts allow-same-origin allow-forms allow-modals';

/** Loads the store's page once. Its links then lead on, and the store follows them. */
function Page({ origin }: { origin: string }): ReactNode {
  const [path] = useState(() => useWeb.getState().previewPath);
  async function followLink(): Promise<void> {
    const loaded = await api.web.previewedPath().catch(() => undefined);
    if (loaded !== undefined) useWeb.setState({ previewPath: loaded.slice(1) });
  }
  return (
    <IsolatedFrame
      title="The board's pages"
      sandbox={SANDBOX}
      src={`${origin}/${path}`}
      onLoad={followLink}
    />
  );
}

function Frame({ hostPort, boardAddress }: { hostPort: number; boardAddress: string }): ReactNode {
  const { previewPath, previewCount } = useWeb();
  const [origin, setOrigin] = useState<string>();
  const [typed, setTyped] = useState<{ text: string; onPage: string }>();
  const path = typed?.onPage === previewPath ? typed.text : previewPath;
  useEffect(() => {
    useWeb.setState({ previewPath: previewedPage() });
    // It fails only if the run has just ended, and then this frame is about to go.
    api.web.preview({ hostPort }).then(setOrigin, () => undefined);
  }, [hostPort]);

  return (
    <>
      <form
        className="web-address"
        onSubmit={(event) => {
          event.preventDefault();
          loadPreview(path.replace(/^\/+/, ''));
          setTyped(undefined);
        }}
      >
        <IconButton label="Reload" icon={RotateCw} type="submit" />
        <label className="input">
          <span className="muted">http://{boardAddress}/</span>
          <input
            aria-label="Path"
            spellCheck={false}
            value={path}
            onChange={({ target }) => setTyped({ text: target.value, onPage: previewPath })}
          />
        </label>
        <CommandButton command={browseCommand}>Open in browser</CommandButton>
      </form>
      {origin && <Page key={previewCount} origin={origin} />}
    </>
  );
}

function RunAgainButton(): ReactNode {
  return (
    <CommandButton command={commandById('run.start')} variant="primary">
      Run again
    </CommandButton>
  );
}

function OutdatedNotice(props: { servedPort?: number; wantedPort?: number }): ReactNode {
  const { servedPort, wantedPort } = props;
  const { site, previewCount } = useWeb();
  const [havePagesChanged, setHavePagesChanged] = useState(false);
  // The site is read again whenever a file changes, and the preview is loaded after an upload.
  useEffect(
    () => void api.web.isPreviewOutdated().then(setHavePagesChanged, () => undefined),
    [site, previewCount],
  );
  if (!havePagesChanged && servedPort === wantedPort) return null;
  return (
    <div className="web-notices">
      <Notice tone="note" actions={<RunAgainButton />}>
        {havePagesChanged
          ? 'The pages have changed since the board got them.'
          : `The firmware that is running serves on port ${servedPort}, not yet on ${wantedPort}.`}
      </Notice>
    </div>
  );
}

export function PreviewSection(): ReactNode {
  const run = useRun();
  const network = useNetwork();
  const settings = useProject().project?.settings;
  const wantedPort = settings?.services.http ? settings.http.port : undefined;
  const hostPort = servingPort(run, network);
  const address = network.status?.address?.board;
  if (hostPort !== undefined && address) {
    return (
      <>
        <OutdatedNotice servedPort={run.httpPort} wantedPort={wantedPort ?? run.httpPort} />
        <Frame key={hostPort} hostPort={hostPort} boardAddress={address} />
      </>
    );
  }
  if (isPowered(run) && run.httpPort === undefined) {
    return (
      <EmptyState icon={Globe} title="The firmware that is running has no web server">
        {wantedPort !== undefined && (
          <>
            <p>The server was switched on after this run began.</p>
            <div className="web-empty-action">
              <RunAgainButton />
            </div>
          </>
        )}
      </EmptyState>
    );
  }
  if (run.status === 'stopped') {
    return (
      <EmptyState icon={Globe} title="The board is not running">
        <p>The preview shows the pages as the emulated board serves them.</p>
        <div className="web-empty-action">
          <CommandButton command={commandById('run.start')} variant="primary">
            Run and preview
          </CommandButton>
        </div>
      </EmptyState>
    );
  }
  if (run.status === 'starting') return <EmptyState icon={Globe} title="Building" />;
  if (!network.settings[run.board === 'ethernet' ? 'cablePlugged' : 'accessPointOn']) {
    return (
      <EmptyState icon={Globe} title="The board cannot be reached">
        Restore its link in the Network panel.
      </EmptyState>
    );
  }
  return (
    <EmptyState
      icon={Globe}
      title={address ? 'Waiting for the web server' : 'Waiting for the board to join the network'}
    >
      {!address &&
        run.board !== 'ethernet' &&
        'A Wi-Fi board joins once its program calls WFConnect.'}
    </EmptyState>
  );
}
