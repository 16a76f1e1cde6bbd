/** The real network, as the LAN asks for it. `host/host-sockets.ts` provides it. */
import type { Stream } from './stream.ts';

export interface Endpoint {
  host: string;
  port: number;
}

export interface OpenPort {
  port: number;
  close(): void;
}

export interface DatagramPort extends OpenPort {
  /** `to.host` is an address. What cannot be sent at once may be dropped. */
  send(data: Buffer, to: Endpoint): void;
}

export type DatagramListener = (data: Buffer, from: Endpoint) => void;

/** Each promise rejects with an error whose message is fit for the user. */
export interface Outside {
  /** An IPv4 address. */
  lookUp(host: string): Promise<string>;
  connect(to: Endpoint): Promise<Stream>;
  /** On 127.0.0.1. Port 0 is any free one. */
  listen(port: number, accept: (stream: Stream, from: Endpoint) => void): Promise<OpenPort>;
  /** On 127.0.0.1, unless it is to reach other machines. */
  bind(port: number, scope: 'loopback' | 'network', hear: DatagramListener): Promise<DatagramPort>;
}

export const reasonOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);
