import { z } from 'zod';
import { integerField, section } from '../setting-fields.ts';
import { BUFFER_BUDGET_BYTES } from './uart.ts';

/** The network chip's memory for TCP sockets. */
export const TCP_BUDGET_BYTES = 8100;
/** What each socket takes of it besides its two buffers. */
export const TCP_SOCKET_OVERHEAD_BYTES = 48;
export const MAX_UDP_SOCKETS = 4;
export const MAX_TCP_SOCKETS_OF_A_KIND = 16;
export const MAX_TCP_BUFFER_BYTES = TCP_BUDGET_BYTES - TCP_SOCKET_OVERHEAD_BYTES;
const SPARE_UDP_BUFFER_BYTES = 50;

type Count = z.ZodDefault<z.ZodInt>;

function pool(
  description: string,
  [count, txSize, rxSize]: [number, number, number],
): z.ZodPrefault<z.ZodObject<{ count: Count; txSize: Count; rxSize: Count }>> {
  const max = MAX_TCP_BUFFER_BYTES;
  return section({
    count: integerField(
      { min: 0, max: MAX_TCP_SOCKETS_OF_A_KIND, fallback: count },
      'How many sockets.',
    ),
    txSize: integerField({ min: 0, max, fallback: txSize }, 'Bytes in each send buffer.'),
    rxSize: integerField({ min: 1, max, fallback: rxSize }, 'Bytes in each receive buffer.'),
  })
    .prefault({})
    .describe(description);
}

export const tcpSchema = section({
  client: pool('For TCPClientOpen.', [1, 300, 200]),
  server: pool('For TCPServerOpen.', [1, 200, 300]),
  ftpCommand: pool("For the FTP client's commands.", [1, 60, 100]),
  ftpData: pool("For the FTP client's files.", [1, 100, 200]),
  http: pool('For the web server.', [2, 1000, 1000]),
  other: pool('For mail, and TCP_PURPOSE_DEFAULT.', [1, 1000, 1000]),
}).prefault({});

export type TcpSettings = z.output<typeof tcpSchema>;
export type TcpPurpose = keyof TcpSettings;

const SIZES_MESSAGE = `must be a list of up to ${MAX_UDP_SOCKETS} sizes from 1 to ${BUFFER_BUDGET_BYTES}, such as [200, 50]`;

export const udpSchema = section({
  sockets: integerField(
    { min: 0, max: MAX_UDP_SOCKETS, fallback: 1 },
    'How many UDP sockets the program can open. Services need none of them.',
  ),
  bufferSizes: z
    .array(z.number(SIZES_MESSAGE), SIZES_MESSAGE)
    .max(MAX_UDP_SOCKETS, SIZES_MESSAGE)
    .refine(
      (sizes) =>
        sizes.every((size) => Number.isInteger(size) && size >= 1 && size <= BUFFER_BUDGET_BYTES),
      SIZES_MESSAGE,
    )
    .default([200])
    .describe(
      `Bytes in each socket's receive buffer. One that is left out has ${SPARE_UDP_BUFFER_BYTES}.`,
    ),
}).prefault({});

export type UdpSettings = z.output<typeof udpSchema>;

/** One size for each socket in use. */
export function udpBufferSizes({ sockets, bufferSizes }: UdpSettings): number[] {
  return Array.from(
    { length: sockets },
    (_, index) => bufferSizes[index] ?? SPARE_UDP_BUFFER_BYTES,
  );
}
