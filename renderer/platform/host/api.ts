import { createClient } from '../../../shared/ipc/client.ts';
import { DESKTOP_BRIDGE, type Transport } from '../../../shared/ipc/messages.ts';
import { createStore } from '../create-store.ts';
import { createSocketTransport, NOT_CONNECTED } from './socket-transport.ts';

const desktopBridge = (window as { [DESKTOP_BRIDGE]?: Transport })[DESKTOP_BRIDGE];

export const useConnection = createStore<{ status: 'connecting' | 'connected' | 'lost' }>({
  status: desktopBridge ? 'connected' : 'connecting',
});

const client = createClient(
  desktopBridge ??
    createSocketTransport((isConnected) => {
      if (!isConnected) client.abandonCalls(NOT_CONNECTED);
      useConnection.setState({ status: isConnected ? 'connected' : 'lost' });
    }),
);

export const { api } = client;
