import type { ReactNode } from 'react';
import { CommandButton } from '../../platform/commands/command-button.tsx';
import { useNetwork } from '../../workspace/run/network-store.ts';
import { ConnectionsSection } from './connections-section.tsx';
import { ForwardsSection } from './forwards-section.tsx';
import { HostsSection } from './hosts-section.tsx';
import { unresolvedRefusals } from './lan-actions.ts';
import { LinkBar, useIsWireless } from './link-bar.tsx';
import { MailSection } from './mail-section.tsx';
import { editNetworksCommand, saveCaptureCommand } from './network-commands.ts';
import './network.css';

export function NetworkPanel(): ReactNode {
  return (
    <>
      <LinkBar />
      <div className="network-sections" role="group" aria-label="Traffic" tabIndex={0}>
        <ForwardsSection />
        <HostsSection />
        <ConnectionsSection />
        <MailSection />
      </div>
    </>
  );
}

export function NetworkActions(): ReactNode {
  return (
    <>
      {useIsWireless() && <CommandButton command={editNetworksCommand} />}
      <CommandButton command={saveCaptureCommand} />
    </>
  );
}

/** An open LAN is in sight whichever panel is shown. */
export function NetworkBadge(): ReactNode {
  const state = useNetwork();
  if (state.settings.access === 'open') return <span className="count">open</span>;
  const count = unresolvedRefusals(state).length;
  return count > 0 && <span className="count">{count}</span>;
}
