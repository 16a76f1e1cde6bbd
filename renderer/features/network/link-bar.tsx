import { Cable, Unplug, Waves, Wifi, WifiOff } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LanSettings } from '../../../shared/network/lan-settings.ts';
import type { AddressStatus, JoinFailure, LinkStatus } from '../../../shared/network/lan-status.ts';
import { attempt } from '../../platform/messages-store.ts';
import { ask } from '../../ui/ask.tsx';
import { Button, Select } from '../../ui/index.ts';
import { Segments } from '../../ui/toggle.tsx';
import { useProject } from '../../workspace/project/project-store.ts';
import { useNetwork } from '../../workspace/run/network-store.ts';
import { isPowered, useRun } from '../../workspace/run/run-store.ts';
import { changeNetwork } from './lan-actions.ts';

const LOSS_OPTIONS = [0, 1, 5, 10, 25, 50].map((percent) => ({
  value: String(percent),
  label: percent === 0 ? 'No loss' : `${percent} % loss`,
}));
const ACCESS_OPTIONS = [
  { value: 'isolated', label: 'Isolated' },
  { value: 'open', label: 'Open' },
] as const;
const FAILURES: Record<JoinFailure, string> = {
  'not-found': 'is not in range',
  'security-mismatch': 'uses other security',
  'wrong-key': 'has another key',
};
const ORIGINS: Record<AddressStatus['origin'], string> = {
  dhcp: 'DHCP',
  static: 'static',
  server: 'DHCP server',
};
const KINDS = { infrastructure: '', 'ad-hoc': ' (ad hoc)', 'soft-ap': ' (soft AP)' };

export function useIsWireless(): boolean {
  const running = useRun().board;
  const chosen = useProject().project?.settings?.board;
  return (running ?? chosen) !== 'ethernet';
}

function describeLink({ isWireless, isUp, network, rejection }: LinkStatus): string {
  if (!isWireless) return isUp ? 'Cable plugged in' : 'No cable';
  if (network) return `${network.ssid}${KINDS[network.kind]}`;
  return rejection ? `“${rejection.ssid}” ${FAILURES[rejection.failure]}` : 'Not joined';
}

function LinkState(): ReactNode {
  const { status } = useNetwork();
  const { link, address } = (isPowered(useRun()) && status) || {};
  const tone = address ? 'online' : link?.isUp ? 'joined' : link?.rejection ? 'failed' : '';
  return (
    <div className={`link-state ${tone}`} role="status" aria-label="Link">
      <strong className="truncated">{link ? describeLink(link) : 'The board is off'}</strong>
      {address && (
        <span className="truncated" title={`MAC ${address.mac}, router ${address.router}`}>
          <code>{address.board}</code> <span className="muted">{ORIGINS[address.origin]}</span>
        </span>
      )}
      {link?.isUp && !address && <span className="muted truncated">no address yet</span>}
      {link?.network && !link.isUp && (
        <span className="muted truncated">this computer has left</span>
      )}
    </div>
  );
}

function LinkSwitch(): ReactNode {
  const { settings, status } = useNetwork();
  const { cablePlugged, accessPointOn } = settings;
  const kind = (isPowered(useRun()) && status?.link.network?.kind) || 'infrastructure';
  const [drop, restore] =
    kind === 'infrastructure'
      ? ['Drop access point', 'Restore access point']
      : ['Leave its network', 'Rejoin its network'];
  const change = (changes: Partial<LanSettings>) => () => attempt(() => changeNetwork(changes));
  return useIsWireless() ? (
    <Button
      icon={accessPointOn ? WifiOff : Wifi}
      onPress={change({ accessPointOn: !accessPointOn })}
    >
      {accessPointOn ? drop : restore}
    </Button>
  ) : (
    <Button icon={cablePlugged ? Unplug : Cable} onPress={change({ cablePlugged: !cablePlugged })}>
      {cablePlugged ? 'Pull cable' : 'Plug cable in'}
    </Button>
  );
}

async function chooseAccess(access: LanSettings['access']): Promise<void> {
  const isConfirmed =
    access === 'isolated' ||
    (await ask(
      'Open the LAN to the real network?',
      'The firmware will reach this computer, your local network and the Internet, and its mail will really be sent. Do this only for code that you trust.\n\nThe LAN is isolated again when you close the project.',
      ['Open the LAN'],
    ));
  if (isConfirmed) await changeNetwork({ access });
}

export function LinkBar(): ReactNode {
  const { access, lossPercent } = useNetwork().settings;
  return (
    <div className="link-bar">
      <LinkState />
      <div className="link-controls">
        <LinkSwitch />
        <Select
          label="Packet loss"
          icon={Waves}
          options={LOSS_OPTIONS}
          value={String(lossPercent)}
          onChange={(percent) => attempt(() => changeNetwork({ lossPercent: Number(percent) }))}
        />
        <Segments
          label="Real network"
          options={ACCESS_OPTIONS}
          value={access}
          onChange={(wanted) => attempt(() => chooseAccess(wanted))}
        />
      </div>
    </div>
  );
}
