import { Globe, RotateCw } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { CommandButton } from '../commands/command-button.tsx';
import { api } from '../host/api.ts';
import { EmptyState, IconButton, IsolatedFrame } from '../kit/index.ts';
import { useNetwork } from '../network/network-store.ts';
import { useProject } from '../project/project-store.ts';
import { runFirmwareCommand } from '../run/run-commands.ts';
import { useRun } from '../run/run-store.ts';
import { browseCommand } from './web-commands.ts';
import { reloadPreview, servingPort, useWeb } from './web-store.ts';

/**
 * The frame keeps its own origin, which its scripts need to ask the board for values. That origin is
 * not the window's, and the frame may neither open windows nor steer this one.
 */
const SANDBOX = 'allow-scripts allow-same-origin allow-forms allow-modals';

function Frame({ hostPort, boardAddress }: { hostPort: number; boardAddress: string }): ReactNode {
  const { previewCount } = useWeb();
  const [origin, setOrigin] = useState<string>();
  const [typed, setTyped] = useState('');
  const [path, setPath] = useState('');
  useEffect(() => {
    // It fails only if the run has just ended, and then this frame is about to go.
    api.web.preview({ hostPort }).then(setOrigin, () => undefined);
  }, [hostPort]);

  return (
    <>
      <form
        className="web-address"
        onSubmit={(event) => {
          event.preventDefault();
          setPath(typed.replace(/^\/+/, ''));
          reloadPreview();
        }}
      >
        <IconButton label="Reload" icon={RotateCw} type="submit" />
        <label className="input">
          <span className="muted">http://{boardAddress}/</span>
          <input
            aria-label="Path"
            spellCheck={false}
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
        </label>
        <CommandButton command={browseCommand}>Open in browser</CommandButton>
      </form>
      {origin && (
        <IsolatedFrame
          key={previewCount}
          title="The board's pages"
          sandbox={SANDBOX}
          src={`${origin}/${path}`}
        />
      )}
    </>
  );
}

export function PreviewSection(): ReactNode {
  const run = useRun();
  const network = useNetwork();
  const hostPort = servingPort(run, network, useProject());
  const address = network.status?.address?.board;
  if (hostPort !== undefined && address)
    return <Frame key={hostPort} hostPort={hostPort} boardAddress={address} />;
  if (run.status === 'stopped') {
    return (
      <EmptyState icon={Globe} title="The board is not running">
        <p>The preview shows the pages as the emulated board serves them.</p>
        <div className="web-empty-action">
          <CommandButton command={runFirmwareCommand} variant="primary">
            Run and preview
          </CommandButton>
        </div>
      </EmptyState>
    );
  }
  if (run.status === 'starting') return <EmptyState icon={Globe} title="Building" />;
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
