import { Network } from 'lucide-react';
import { registerFeature } from '../../platform/feature.ts';
import { editNetworksCommand, saveCaptureCommand } from './network-commands.ts';
import { NetworkActions, NetworkBadge, NetworkPanel } from './network-panel.tsx';

registerFeature({
  commands: [editNetworksCommand, saveCaptureCommand],
  panels: [
    {
      id: 'network',
      title: 'Network',
      icon: Network,
      showsRun: true,
      Content: NetworkPanel,
      Badge: NetworkBadge,
      Actions: NetworkActions,
      // The first control would break the link at a stray key.
      focus: () => document.querySelector<HTMLElement>('.network-sections')?.focus(),
    },
  ],
});
