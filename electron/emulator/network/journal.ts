import type { Diagnostic } from '../../../shared/diagnostic.ts';
import { formatEndpoint } from '../../../shared/network/lan-settings.ts';
import type { ConnectionStatus, RefusedConnection } from '../../../shared/network/lan-status.ts';
import { Emitter } from '../signals/emitter.ts';

const MAX_CONNECTIONS = 50;
const MAX_REFUSALS = 50;
const MAX_WARNINGS = 100;

/** What has happened on the LAN, for the user: all of it bounded, and each warning given once. */
export class Journal {
  readonly noticed = new Emitter<Diagnostic>();
  readonly connections: ConnectionStatus[] = [];
  readonly refusals: RefusedConnection[] = [];
  private readonly warnings = new Set<string>();
  private nextId = 1;

  /** The caller keeps the entry up to date. */
  addConnection(
    facts: Pick<ConnectionStatus, 'protocol' | 'direction' | 'boardPort' | 'peer' | 'state'>,
  ): ConnectionStatus {
    const { connections } = this;
    if (connections.length >= MAX_CONNECTIONS) {
      const oldestClosed = connections.findIndex(({ state }) => state === 'closed');
      connections.splice(Math.max(oldestClosed, 0), 1);
    }
    const entry = { ...facts, id: this.nextId++, bytesToBoard: 0, bytesFromBoard: 0 };
    connections.push(entry);
    return entry;
  }

  refuse(protocol: RefusedConnection['protocol'], host: string, port?: number): void {
    const { refusals } = this;
    const earlier = refusals.find(
      (each) => each.protocol === protocol && each.host === host && each.port === port,
    );
    if (earlier) return void earlier.count++;
    if (refusals.push({ protocol, host, port, count: 1 }) > MAX_REFUSALS) refusals.shift();
    const attempt =
      protocol === 'ping'
        ? `ping ${host}`
        : `reach ${formatEndpoint(host, port)} by ${protocol.toUpperCase()}`;
    this.warn(`the firmware tried to ${attempt}, which is not mapped on the isolated virtual LAN`);
  }

  warn(message: string): void {
    if (this.warnings.has(message) || this.warnings.size >= MAX_WARNINGS) return;
    this.warnings.add(message);
    this.noticed.emit({ severity: 'warning', message });
  }
}
