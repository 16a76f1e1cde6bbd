import { BROADCAST_ADDRESS } from '../../../../shared/network/addresses.ts';
import type { Alarm, Clock } from '../../peripheral-host.ts';
import { ROUTER_MAC } from '../medium.ts';
import { DHCP, DHCP_OPTION, type DhcpMessage, writeDhcp } from '../packets/dhcp.ts';
import { UDP_PORT } from '../packets/udp.ts';
import type { Router } from '../router.ts';
import { cyclesIn } from '../../time.ts';

const RETRY_MS = 1000;
const MAX_ATTEMPTS = 5;

/** On a network that the board has started, the PC asks the board for an address. */
export class DhcpClient {
  /** `idle` also once the board has turned out to be no server. */
  state: 'idle' | 'asking' | 'bound' = 'idle';
  private transaction = 0;
  private attempts = 0;
  private readonly retry: Alarm;

  constructor(
    clock: Clock,
    private readonly router: Router,
    private readonly onLease: (address: number, server: number) => void,
  ) {
    this.retry = clock.createAlarm(() => this.discover());
  }

  start(): void {
    this.state = 'asking';
    this.attempts = 0;
    this.transaction++;
    this.retry.after(cyclesIn(RETRY_MS / 4));
  }

  stop(): void {
    this.state = 'idle';
    this.retry.cancel();
  }

  receive({ type, transaction, offeredAddress, options }: DhcpMessage, source: number): void {
    if (this.state !== 'asking' || transaction !== this.transaction) return;
    const server = options[DHCP_OPTION.server] ?? source;
    if (type === DHCP.offer) {
      this.send(DHCP.request, {
        [DHCP_OPTION.requestedAddress]: offeredAddress,
        [DHCP_OPTION.server]: server,
      });
    } else if (type === DHCP.ack) {
      this.state = 'bound';
      this.retry.cancel();
      this.onLease(offeredAddress, server);
    }
  }

  private discover(): void {
    if (this.attempts++ === MAX_ATTEMPTS) return this.stop();
    this.send(DHCP.discover, {});
    this.retry.after(cyclesIn(RETRY_MS));
  }

  private send(type: number, options: DhcpMessage['options']): void {
    const { transaction } = this;
    this.router.sendUdp({
      source: 0,
      sourcePort: UDP_PORT.dhcpClient,
      destination: BROADCAST_ADDRESS,
      destinationPort: UDP_PORT.dhcpServer,
      data: writeDhcp({
        type,
        transaction,
        clientAddress: 0,
        offeredAddress: 0,
        mac: ROUTER_MAC,
        options,
      }),
    });
  }
}
