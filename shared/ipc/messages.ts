import type { SourcePlace } from '../diagnostic.ts';

export interface Request {
  id: number;
  service: string;
  call: string;
  input?: unknown;
}

export interface Failure {
  message: string;
  place?: SourcePlace;
}

export interface Reply {
  id: number;
  result?: unknown;
  failure?: Failure;
}

export interface Notification {
  service: string;
  event: string;
  payload: unknown;
}

export type HostMessage = Reply | Notification;

/** The page's end of the line to its host: Electron's IPC or a WebSocket. */
export interface Transport {
  send(request: Request): void;
  listen(listener: (message: HostMessage) => void): void;
}

/** The Electron channel that carries these messages, and the global that the preload script sets. */
export const DESKTOP_BRIDGE = 'flyportBridge';

/** The browser host's socket, and the name of its token in the page's address and the socket's. */
export const SOCKET_PATH = '/ipc';
export const TOKEN_PARAMETER = 'token';
