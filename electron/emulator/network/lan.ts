import { BROADCAST_ADDRESS, isGroup } from '../../../shared/network/addresses.ts';
import { DEFAULT_LAN_SETTINGS, type LanSettings } from '../../../shared/network/lan-settings.ts';
import type { CaughtMail, LanStatus } from '../../../shared/network/lan-status.ts';
import type { Clock } from '../peripheral-host.ts';
import { DEFAULT_SEED, seededRandom } from '../random.ts';
import { Emitter } from '../signals/emitter.ts';
import { CYCLES_PER_MS } from '../time.ts';
import { Addressing } from './addressing.ts';
import { canResolve, HostTable } from './host-table.ts';
import { dropIdleStation } from './idle-station.ts';
import { Journal } from './journal.ts';
import type { Link } from './link.ts';
import type { Outside } from './outside.ts';
import { readArp } from './packets/arp.ts';
import { BROADCAST_MAC, ETHER_TYPE, readFrame } from './packets/ethernet.ts';
import { type Echo, readEcho, writeEcho } from './packets/icmp.ts';
import { type IpPacket, readIpv4, reversed } from './packets/ipv4.ts';
import { readTcp } from './packets/tcp.ts';
import { type Datagram, readUdp, UDP_PORT } from './packets/udp.ts';
import { PeerWait } from './peer-wait.ts';
import { type DhcpTerms, LEASED_ADDRESS } from './protocols/dhcp-server.ts';
import { readDnsQuery } from './protocols/dns.ts';
import { answerNtp } from './protocols/ntp.ts';
import { Forwards } from './relay/forwards.ts';
import { isProbe, PortFinder } from './relay/port-finder.ts';
import type { RelayContext } from './relay/relay-context.ts';
import { TcpRelay } from './relay/tcp-relay.ts';
import { UdpRelay } from './relay/udp-relay.ts';
import { Router } from './router.ts';
import { Wire } from './wire.ts';

/** The MRF24WB's top rate, and 10BASE-T. Either is more than the PIC can take in. */
const BITS_PER_SECOND = { wireless: 2_000_000, cable: 10_000_000 } as const;
const MAX_PENDING_LOOKUPS = 16;

export interface LanOptions extends Partial<DhcpTerms> {
  /** The Unix time of cycle 0, for NTP and captures. */
  startUnixMs?: number;
  /** Decides which frames are lost or overtaken. */
  seed?: number;
  /** The access point drops a board that has sent nothing for this long. */
  maxIdleSeconds?: number;
  /** Those of these ports on which the board turns out to listen are forwarded. */
  likelyPorts?: readonly number[];
}

/**
 * The virtual LAN around one board: it sorts the board's frames among the router's services and
 * the relays to real sockets. It is isolated until `change` says otherwise.
 */
export class Lan {
  readonly journal = new Journal();
  readonly peerWait: PeerWait;
  readonly mailCaught = new Emitter<CaughtMail>();
  /** Each frame as the board's port sees it, but for the probes that look for open ports. */
  readonly captured = new Emitter<Uint8Array>();
  settings = DEFAULT_LAN_SETTINGS;
  private readonly startUnixMs: number;
  private readonly context: RelayContext;
  private readonly wires: Wire[];
  private readonly tcp: TcpRelay;
  private readonly udp: UdpRelay;
  private readonly forwards: Forwards;
  private readonly portFinder?: PortFinder;
  private pendingLookups = 0;

  constructor(
    private readonly link: Link,
    private readonly clock: Clock,
    outside: Outside,
    options: LanOptions = {},
  ) {
    const { startUnixMs = 0, seed = DEFAULT_SEED, maxIdleSeconds, likelyPorts } = options;
    const { leaseSeconds = 86_400, lostReplies } = options;
    this.startUnixMs = startUnixMs;
    const rate = BITS_PER_SECOND[link.isWireless ? 'wireless' : 'cable'];
    const fromBoard = new Wire(clock, rate, seededRandom(seed), (frame) => this.receive(frame));
    const toBoard = new Wire(clock, rate, seededRandom(~seed), (frame) => {
      if (link.isUp) this.capture(frame);
      link.deliver(frame);
    });
    this.wires = [fromBoard, toBoard];
    link.transmitted.listen((frame) => {
      this.capture(frame);
      fromBoard.send(frame);
    });

    const { journal } = this;
    const router = new Router((frame) => toBoard.send(frame));
    const addressing = new Addressing(clock, link, router, { leaseSeconds, lostReplies });
    dropIdleStation(link, clock, journal, maxIdleSeconds);
    const peerWait = (this.peerWait = new PeerWait(clock));
    const hosts = new HostTable();
    this.context = { clock, router, addressing, hosts, journal, peerWait, outside };
    this.tcp = new TcpRelay(this.context, seededRandom(seed + 1), (message, server) => {
      const emulatedSeconds = clock.now / CYCLES_PER_MS / 1000;
      this.mailCaught.emit({ ...message, server, emulatedSeconds });
    });
    this.udp = new UdpRelay(this.context);
    this.forwards = new Forwards(outside, this.tcp, this.udp);
    if (likelyPorts) this.portFinder = new PortFinder(this.context, this.forwards, likelyPorts);
  }

  get unixMs(): number {
    return this.startUnixMs + this.clock.now / CYCLES_PER_MS;
  }

  get status(): LanStatus {
    return {
      link: this.link.status,
      address: this.context.addressing.status,
      forwards: this.forwards.status,
      connections: this.journal.connections.map((entry) => ({ ...entry })),
      refusals: this.journal.refusals.map((entry) => ({ ...entry })),
    };
  }

  /** Takes effect at once, but for forwards: it resolves when each is open or has failed. */
  async change(changes: Partial<LanSettings>): Promise<void> {
    const settings = (this.settings = { ...this.settings, ...changes });
    this.link.change(settings);
    for (const wire of this.wires) wire.impairment = settings;
    this.context.hosts.policy = settings;
    this.tcp.enforcePolicy();
    this.udp.enforcePolicy();
    if (changes.forwards) await this.forwards.set(changes.forwards);
  }

  private capture(bytes: Uint8Array): void {
    if (!this.captured.watched) return;
    const frame = this.portFinder && readFrame(bytes);
    const packet = frame?.type === ETHER_TYPE.ipv4 ? readIpv4(frame.payload) : undefined;
    const segment = packet && readTcp(packet);
    if (!segment || !isProbe(segment)) this.captured.emit(bytes);
  }

  private receive(bytes: Uint8Array): void {
    const { router, addressing } = this.context;
    const frame = readFrame(bytes);
    if (!frame || !this.link.isUp) return;
    const arp = frame.type === ETHER_TYPE.arp ? readArp(frame.payload) : undefined;
    const packet = frame.type === ETHER_TYPE.ipv4 ? readIpv4(frame.payload) : undefined;
    const source = arp?.sender ?? packet?.source;
    if (source === undefined) return;
    router.boardMac = frame.source;
    addressing.hear(source);
    // A board may check that the address it was offered is free, from its fallback address.
    if (arp && (arp.target !== LEASED_ADDRESS || addressing.status?.origin === 'static')) {
      router.answerArp(arp);
    }
    if (packet) this.receiveIp(packet, BROADCAST_MAC.equals(frame.destination));
  }

  private receiveIp(packet: IpPacket, isBroadcastFrame: boolean): void {
    const { destination } = packet;
    // The mask is unknown, so only the frame tells a subnet's broadcast address from a host's.
    const isBroadcast =
      destination === BROADCAST_ADDRESS || (isBroadcastFrame && !isGroup(destination));
    const datagram = readUdp(packet);
    if (datagram) return this.receiveUdp(datagram, isBroadcast);
    if (isBroadcast || isGroup(destination)) return;
    const segment = readTcp(packet);
    if (segment && !this.portFinder?.takeAnswer(segment)) this.tcp.receive(segment);
    const echo = readEcho(packet);
    if (echo?.isRequest) this.answerPing(echo);
  }

  /** DNS and NTP are answered at any address, unless the user has mapped that one. */
  private receiveUdp(datagram: Datagram, isBroadcast: boolean): void {
    const { addressing, hosts, router } = this.context;
    const { destination, destinationPort: port, data } = datagram;
    if (port === UDP_PORT.dhcpServer || port === UDP_PORT.dhcpClient) {
      return addressing.receiveDhcp(datagram);
    }
    const isService = port === UDP_PORT.dns || port === UDP_PORT.ntp;
    if (!isService || hosts.mapped({ host: hosts.nameOf(destination), port })) {
      this.portFinder?.hear(datagram);
      return this.udp.receive(datagram, isBroadcast);
    }
    const source = isBroadcast || isGroup(destination) ? addressing.own : destination;
    const reply = (answer?: Buffer): void =>
      answer && router.sendUdp({ ...reversed(datagram), source, data: answer });
    if (port === UDP_PORT.ntp) reply(answerNtp(data, this.unixMs));
    else this.answerDns(data, reply);
  }

  private answerDns(data: Buffer, reply: (answer: Buffer) => void): void {
    const { hosts, outside, peerWait } = this.context;
    const query = readDnsQuery(data);
    if (!query) return;
    const { name, answer } = query;
    if (hosts.isMapped(name)) return reply(answer(hosts.addressFor(name)));
    if (!canResolve(name)) return reply(answer());
    if (!hosts.isOpen) return reply(answer(hosts.addressFor(name)));
    if (this.pendingLookups >= MAX_PENDING_LOOKUPS) return;
    this.pendingLookups++;
    void peerWait
      .during(outside.lookUp(name))
      .then(
        (address) => reply(answer(hosts.addressFor(name, address))),
        () => reply(answer()),
      )
      .finally(() => this.pendingLookups--);
  }

  /** A real ping needs privileges, so the router answers for each host that may be reached. */
  private answerPing({ source, destination, body }: Echo): void {
    const { addressing, hosts, router } = this.context;
    const host = hosts.nameOf(destination);
    if (destination === addressing.own || hosts.isOpen || hosts.isMapped(host)) {
      router.sendIp(
        writeEcho({ source: destination, destination: source, isRequest: false, body }),
      );
    } else {
      this.journal.refuse('ping', host);
    }
  }
}
