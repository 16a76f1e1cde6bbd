import { BROADCAST_ADDRESS, formatAddress, isGroup } from '../../../shared/network/addresses.ts';
import type { AddressStatus } from '../../../shared/network/lan-status.ts';
import type { Alarm, Clock } from '../peripheral-host.ts';
import { Emitter } from '../signals/emitter.ts';
import type { Link } from './link.ts';
import { readDhcp } from './packets/dhcp.ts';
import { formatMac } from './packets/ethernet.ts';
import { writeEcho } from './packets/icmp.ts';
import { type Datagram, UDP_PORT } from './packets/udp.ts';
import { DhcpClient } from './protocols/dhcp-client.ts';
import {
  answerDhcp,
  type DhcpTerms,
  LEASED_ADDRESS,
  ROUTER_ADDRESS,
} from './protocols/dhcp-server.ts';
import type { Router } from './router.ts';
import { cyclesIn } from '../time.ts';

const FIRST_SEARCH_MS = 500;
const SEARCH_INTERVAL_MS = 2000;
/** Stacks use a fallback address until their lease comes. One that lasts this long is real. */
const SETTLE_MS = 300;
/** Longer than a DHCP client waits between two tries. */
const DHCP_TIMEOUT_MS = 10_000;
const PING_BODY = Buffer.from('\0\0\0\0virtual LAN');
/** What Microchip's discovery tool broadcasts. */
const DISCOVERY_REQUEST = Buffer.from('Discovery: Who is out there?');

/** Finds out which address the board uses, or gives it one, and puts the router beside it. */
export class Addressing {
  readonly found = new Emitter();
  /** Known only while the link is up and the address has settled. */
  board?: number;
  /** The router's own. */
  own = ROUTER_ADDRESS;
  private origin: AddressStatus['origin'] = 'static';
  private previous?: number;
  private candidate?: number;
  private hasLeased = false;
  /** Until this cycle, an address that the board uses may be one that DHCP is replacing. */
  private provisionalUntil = 0;
  private readonly client: DhcpClient;
  private readonly searching: Alarm;
  private readonly settling: Alarm;

  constructor(
    private readonly clock: Clock,
    private readonly link: Link,
    private readonly router: Router,
    private readonly terms: DhcpTerms,
  ) {
    this.client = new DhcpClient(clock, router, (own, server) => this.adopt(server, 'server', own));
    this.settling = clock.createAlarm(() => this.settle());
    this.searching = clock.createAlarm(() => {
      this.search();
      this.searching.after(cyclesIn(SEARCH_INTERVAL_MS));
    });
    link.changed.listen(() => this.restart());
    this.restart();
  }

  get status(): AddressStatus | undefined {
    if (this.board === undefined) return undefined;
    return {
      board: formatAddress(this.board),
      origin: this.origin,
      router: formatAddress(this.own),
      mac: formatMac(this.router.boardMac),
    };
  }

  /** The board has sent something from `address`. */
  hear(address: number): void {
    if (address === this.board) this.settling.cancel();
    else if (address !== 0 && !isGroup(address) && this.clock.now >= this.provisionalUntil) {
      if (address === this.candidate && this.settling.pending) return;
      this.candidate = address;
      this.settling.after(cyclesIn(SETTLE_MS));
    }
  }

  /** Asks a silent board to show itself, in each way that a stack may have been built to answer. */
  search(): void {
    if (this.clock.now < this.provisionalUntil) return;
    const { router, own: source, previous } = this;
    const destination = BROADCAST_ADDRESS;
    if (previous !== undefined) router.askWhoHas(previous, source);
    router.sendIp(writeEcho({ source, destination, isRequest: true, body: PING_BODY }));
    const port = UDP_PORT.announce;
    const ends = { source, sourcePort: port, destination, destinationPort: port };
    router.sendUdp({ ...ends, data: DISCOVERY_REQUEST });
  }

  receiveDhcp({ source, destinationPort, data }: Datagram): void {
    const message = readDhcp(data);
    if (!message) return;
    if (destinationPort === UDP_PORT.dhcpClient) return this.client.receive(message, source);
    // A board that is both client and server gives up serving when it hears another server.
    if (this.client.state !== 'idle') return;
    const answer = answerDhcp(message, this.terms.leaseSeconds);
    if (!answer || this.loses(answer.reply)) return;
    this.router.sendUdp(answer.reply);
    this.provisionalUntil = this.clock.now + cyclesIn(answer.isLease ? SETTLE_MS : DHCP_TIMEOUT_MS);
    this.hasLeased ||= answer.isLease;
    if (answer.isLease) this.adopt(LEASED_ADDRESS, 'dhcp', ROUTER_ADDRESS);
    else this.forget();
  }

  private loses({ destination }: Datagram): boolean {
    const { lostReplies } = this.terms;
    if (lostReplies === 'broadcast') return destination === BROADCAST_ADDRESS;
    return lostReplies === 'while-dozing' && this.link.isDozing;
  }

  private restart(): void {
    const kind = this.link.isUp && this.link.association?.kind;
    this.provisionalUntil = 0;
    this.forget();
    if (kind === 'ad-hoc' || kind === 'soft-ap') this.client.start();
    else this.client.stop();
  }

  private forget(): void {
    this.board = undefined;
    this.settling.cancel();
    if (this.link.isUp) this.searching.after(cyclesIn(FIRST_SEARCH_MS));
    else this.searching.cancel();
  }

  private settle(): void {
    const { candidate } = this;
    if (candidate === undefined) return;
    const host = candidate % 256;
    const origin = this.hasLeased && candidate === LEASED_ADDRESS ? 'dhcp' : 'static';
    this.adopt(candidate, origin, candidate - host + (host === 1 ? 2 : 1));
  }

  private adopt(board: number, origin: AddressStatus['origin'], own: number): void {
    this.board = this.previous = board;
    this.origin = origin;
    this.own = own;
    this.searching.cancel();
    this.settling.cancel();
    this.found.emit();
  }
}
