import { forMainBoard, MAIN_BOARD } from '../../../shared/boards/board-name.ts';
import type { NetworkState } from '../../../shared/ipc/network.ts';
import { DEFAULT_LAN_SETTINGS } from '../../../shared/network/lan-settings.ts';
import { createStore } from '../../platform/create-store.ts';
import type { Lifecycle } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';

export const useNetwork = createStore<NetworkState>({ settings: DEFAULT_LAN_SETTINGS, mail: [] });

export const networkLifecycle: Lifecycle = {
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
