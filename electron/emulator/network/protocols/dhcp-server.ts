import { BROADCAST_ADDRESS } from '../../../../shared/network/addresses.ts';
import { DHCP, DHCP_OPTION, type DhcpMessage, writeDhcp } from '../packets/dhcp.ts';
import { type Datagram, UDP_PORT } from '../packets/udp.ts';

/** 192.168.1.1 and 192.168.1.100, on a /24. */
export const ROUTER_ADDRESS = 0xc0a80101;
export const LEASED_ADDRESS = 0xc0a80164;
const MASK = 0xffffff00;

export interface DhcpTerms {
  leaseSeconds: number;
  /** Some networks never deliver the replies that are broadcast, or that find the radio asleep. */
  lostReplies?: 'broadcast' | 'while-dozing';
}

function replyType({ type, clientAddress, options }: DhcpMessage): number | undefined {
  if (type === DHCP.discover) return DHCP.offer;
  if (type !== DHCP.request) return undefined;
  const wanted = options[DHCP_OPTION.requestedAddress] ?? clientAddress;
  return wanted === LEASED_ADDRESS ? DHCP.ack : DHCP.nak;
}

/** There is one client and one address, so the server needs no memory. */
export function answerDhcp(
  request: DhcpMessage,
  leaseSeconds: number,
): { reply: Datagram; isLease: boolean } | undefined {
  const type = replyType(request);
  if (type === undefined) return undefined;
  const isRenewal = type === DHCP.ack && request.clientAddress === LEASED_ADDRESS;
  const isUnicast = isRenewal || (type !== DHCP.nak && request.wantsUnicast);
  const terms = {
    [DHCP_OPTION.mask]: MASK,
    [DHCP_OPTION.router]: ROUTER_ADDRESS,
    [DHCP_OPTION.dns]: ROUTER_ADDRESS,
    [DHCP_OPTION.leaseSeconds]: leaseSeconds,
  };
  const data = writeDhcp({
    ...request,
    type,
    clientAddress: isRenewal ? LEASED_ADDRESS : 0,
    offeredAddress: type === DHCP.nak ? 0 : LEASED_ADDRESS,
    options: { ...(type !== DHCP.nak && terms), [DHCP_OPTION.server]: ROUTER_ADDRESS },
  });
  const reply = {
    source: ROUTER_ADDRESS,
    sourcePort: UDP_PORT.dhcpServer,
    destination: isUnicast ? LEASED_ADDRESS : BROADCAST_ADDRESS,
    destinationPort: UDP_PORT.dhcpClient,
    data,
  };
  return { reply, isLease: type === DHCP.ack };
}
