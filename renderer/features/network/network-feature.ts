import { Network } from 'lucide-react';
import { forMainBoard, MAIN_BOARD } from '../../../shared/ipc/board-name.ts';
import type { Feature } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { useNetwork } from '../../workspace/run/network-store.ts';
import { editNetworksCommand, saveCaptureCommand } from './network-commands.ts';
import { NetworkActions, NetworkBadge, NetworkPanel } from './network-panel.tsx';

export const networkFeature: Feature = {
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
  start() {
    api.network.on(
      'settings',
      forMainBoard((settings) => useNetwork.setState({ settings })),
    );
    api.network.on(
      'status',
      forMainBoard((status) => useNetwork.setState({ status })),
    );
    api.network.on('mail', (mail) => useNetwork.setState({ mail }));
  },
  async restore() {
    useNetwork.setState(await api.network.state({ boardName: MAIN_BOARD }), true);
  },
};
