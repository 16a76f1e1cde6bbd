import { ArrowDownLeft, ArrowUpRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ConnectionStatus } from '../../../shared/network/lan-status.ts';
import { formatByteSize } from '../../ui/wording.ts';
import { useNetwork } from '../../workspace/run/network-store.ts';
import { isPowered, useRun } from '../../workspace/run/run-store.ts';
import { NetworkSection } from './section.tsx';

/** Open ones come first. A page that polls would otherwise push everything else out of sight. */
const MAX_LISTED = 8;

function ConnectionRow({ connection }: { connection: ConnectionStatus }): ReactNode {
  const { protocol, direction, boardPort, peer, state, problem } = connection;
  const Arrow = direction === 'in' ? ArrowDownLeft : ArrowUpRight;
  const text = direction === 'in' ? `port ${boardPort} from ${peer}` : `to ${peer}`;
  const counts = `${formatByteSize(connection.bytesToBoard)} in, ${formatByteSize(connection.bytesFromBoard)} out`;
  return (
    <li className={state === 'closed' ? 'muted' : ''}>
      <Arrow className={state === 'open' ? 'tone-success' : ''} aria-label={state} />
      <span className="truncated spacer" title={text}>
        {protocol.toUpperCase()} {text}
      </span>
      <span className="network-figure">{state === 'connecting' ? 'connecting' : counts}</span>
      {problem && <span className="network-problem">Ended: {problem}.</span>}
    </li>
  );
}

export function ConnectionsSection(): ReactNode {
  const isOn = isPowered(useRun());
  const latestFirst = (useNetwork().status?.connections ?? [])
    .map((each): ConnectionStatus => (isOn ? each : { ...each, state: 'closed' }))
    .reverse();
  const live = latestFirst.filter(({ state }) => state !== 'closed');
  const closed = latestFirst.filter(({ state }) => state === 'closed');
  const listed = [...live, ...closed.slice(0, Math.max(MAX_LISTED - live.length, 0))];
  return (
    <NetworkSection
      title="Connections"
      hint="None so far."
      rows={listed.map((connection) => (
        <ConnectionRow key={connection.id} connection={connection} />
      ))}
    />
  );
}
