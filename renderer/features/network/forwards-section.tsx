import { ArrowRight, Check, Copy, ExternalLink, Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import {
  formatForward,
  FORWARD_ADDRESS,
  type Protocol,
} from '../../../shared/network/lan-settings.ts';
import type { ForwardStatus } from '../../../shared/network/lan-status.ts';
import { attempt } from '../../platform/messages-store.ts';
import { Button, Dialog, IconButton, Select, showDialog, TextField } from '../../ui/index.ts';
import { useNetwork } from '../../workspace/run/network-store.ts';
import { openInBrowser } from '../../workspace/run/open-in-browser.ts';
import { isPowered, useRun } from '../../workspace/run/run-store.ts';
import { changeNetwork } from './lan-actions.ts';
import { NetworkSection } from './section.tsx';

const PROTOCOLS = [
  { value: 'tcp', label: 'TCP' },
  { value: 'udp', label: 'UDP' },
] as const;

const portError = (text: string): string | undefined =>
  /^\d*$/.test(text) && Number(text) <= 0xffff ? undefined : 'A port is a number up to 65535.';

function ForwardDialog({ close }: { close(): void }): ReactNode {
  const [protocol, setProtocol] = useState<Protocol>('tcp');
  const [boardPort, setBoardPort] = useState('');
  const [hostPort, setHostPort] = useState('');
  const [group, setGroup] = useState('');
  const isComplete = boardPort !== '' && !portError(boardPort) && !portError(hostPort);

  async function add(): Promise<void> {
    const via = (protocol === 'udp' && group.trim()) || undefined;
    const forward = { protocol, hostPort: +hostPort, boardPort: +boardPort, group: via };
    const { forwards } = useNetwork.getState().settings;
    const others = forwards.filter((each) => formatForward(each) !== formatForward(forward));
    await changeNetwork({ forwards: [...others, forward] });
    close();
  }

  return (
    <Dialog
      title="Forward a port"
      onCancel={close}
      onSubmit={add}
      buttons={
        <>
          <Button onPress={close}>Cancel</Button>
          <Button variant="primary" type="submit" isDisabled={!isComplete}>
            Forward
          </Button>
        </>
      }
    >
      <div className="network-fields">
        <Select label="Protocol" options={PROTOCOLS} value={protocol} onChange={setProtocol} />
        <TextField
          label="Board's port"
          autoFocus
          value={boardPort}
          onChange={setBoardPort}
          error={portError(boardPort)}
        />
        <TextField
          label="This computer's port"
          placeholder="Any free one"
          value={hostPort}
          onChange={setHostPort}
          error={portError(hostPort)}
        />
      </div>
      {protocol === 'udp' && (
        <TextField
          label="Send to"
          placeholder="The board's own address"
          description="Or a multicast group, or 255.255.255.255 to broadcast."
          value={group}
          onChange={setGroup}
        />
      )}
    </Dialog>
  );
}

function remove(forward: ForwardStatus): Promise<void> {
  const { forwards } = useNetwork.getState().settings;
  return changeNetwork({
    forwards: forwards.filter((each) => formatForward(each) !== formatForward(forward)),
  });
}

function ForwardRow({ forward }: { forward: ForwardStatus }): ReactNode {
  const { protocol, hostPort, boardPort, group, openPort, problem, isAutomatic } = forward;
  const [isCopied, setIsCopied] = useState(false);
  const address = `${FORWARD_ADDRESS}:${openPort ?? (hostPort || 'any')}`;
  const copy = (): void =>
    attempt(async () => {
      await navigator.clipboard.writeText(address);
      setIsCopied(true);
    });
  return (
    <li>
      <code className={openPort ? '' : 'muted'}>{address}</code>
      <ArrowRight className="muted" aria-label="leads to" />
      <span className="truncated spacer">
        {protocol.toUpperCase()} {boardPort}
        <span className="muted">{group ? ` of ${group}` : isAutomatic && ' · automatic'}</span>
      </span>
      {openPort && protocol === 'tcp' && (
        <IconButton
          label={`Open ${address} in the browser`}
          icon={ExternalLink}
          onPress={() => attempt(() => openInBrowser(openPort))}
        />
      )}
      {openPort && (
        <IconButton
          label={`Copy ${address}`}
          icon={isCopied ? Check : Copy}
          onPress={copy}
          onHoverEnd={() => setIsCopied(false)}
          onBlur={() => setIsCopied(false)}
        />
      )}
      {!isAutomatic && (
        <IconButton
          label={`Stop forwarding ${address}`}
          icon={X}
          onPress={() => attempt(() => remove(forward))}
        />
      )}
      {problem && <span className="network-problem tone-error">{problem}</span>}
    </li>
  );
}

export function ForwardsSection(): ReactNode {
  const { settings, status } = useNetwork();
  const forwards =
    (isPowered(useRun()) && status?.forwards) ||
    settings.forwards.map((forward) => ({ ...forward, isAutomatic: false }));
  const add = (): unknown => showDialog((close) => <ForwardDialog close={() => close()} />);
  return (
    <NetworkSection
      title="Forwarded ports"
      hint="A port on which the board listens appears here."
      action={<IconButton label="Forward a port" icon={Plus} onPress={add} />}
      rows={forwards.map((forward) => (
        <ForwardRow key={formatForward(forward)} forward={forward} />
      ))}
    />
  );
}
