import { decodeMessage, encodeMessage } from '../../../shared/ipc/codec.ts';
import {
  SOCKET_PATH,
  TOKEN_PARAMETER,
  type HostMessage,
  type Transport,
} from '../../../shared/ipc/messages.ts';

const RECONNECT_DELAY_MS = 1000;

export const NOT_CONNECTED = 'The window is not connected to Flyport IDE.';

/** Moves the token out of the address bar, and keeps it for when the page is reloaded. */
function takeToken(): string {
  const token = new URLSearchParams(location.hash.slice(1)).get(TOKEN_PARAMETER);
  if (token) {
    sessionStorage.setItem(TOKEN_PARAMETER, token);
    history.replaceState(null, '', location.pathname);
  }
  return sessionStorage.getItem(TOKEN_PARAMETER) ?? '';
}

export function createSocketTransport(onChange: (isConnected: boolean) => void): Transport {
  let receive: (message: HostMessage) => void;
  let socket: WebSocket;

  // A host that is started again has a new token. The page that was opened with it tells the rest.
  const otherPages = new BroadcastChannel(TOKEN_PARAMETER);
  otherPages.onmessage = ({ data }) => sessionStorage.setItem(TOKEN_PARAMETER, String(data));

  function connect(): void {
    const token = takeToken();
    const query = new URLSearchParams({ [TOKEN_PARAMETER]: token });
    socket = new WebSocket(`ws://${location.host}${SOCKET_PATH}?${query}`);
    socket.binaryType = 'arraybuffer';
    socket.onopen = () => {
      otherPages.postMessage(token);
      onChange(true);
    };
    socket.onmessage = ({ data }) => receive(decodeMessage(new Uint8Array(data)) as HostMessage);
    socket.onclose = () => {
      onChange(false);
      setTimeout(connect, RECONNECT_DELAY_MS);
    };
  }

  return {
    send(request) {
      if (socket.readyState !== WebSocket.OPEN) throw new Error(NOT_CONNECTED);
      socket.send(encodeMessage(request));
    },
    listen(listener) {
      receive = listener;
      connect();
    },
  };
}
