/** What the user decides about the virtual LAN. None of it is ever read from a project. */
import { z } from 'zod';
import { InputError } from '../diagnostic.ts';
import { isGroup, parseAddress } from './addresses.ts';
import { DEFAULT_LINK_SETTINGS, linkSettingsSchema } from './wireless.ts';

export const NETWORK_ACCESSES = ['isolated', 'open'] as const;
export const MAX_FORWARDS = 32;
const MAX_HOST_MAPPINGS = 64;
/** Forwards listen here and nowhere else. */
export const FORWARD_ADDRESS = '127.0.0.1';

export const isForwardHost = (host: string): boolean =>
  [FORWARD_ADDRESS, 'localhost'].includes(host.toLowerCase());

const PORT_RANGE = 'A port is a number from 1 to 65535.';
const port = z.int(PORT_RANGE).min(1, PORT_RANGE).max(65535, PORT_RANGE);
const USUAL_PORTS = new Map(Object.entries({ http: 80, https: 443, mqtt: 1883, smtp: 25 }));
const percent = z.number().min(0).max(100);

export function isHost(text: string): boolean {
  if (/^[\d.]*$/.test(text)) return parseAddress(text) !== undefined;
  return text.length <= 253 && /^[\w-]{1,63}(\.[\w-]{1,63})*$/.test(text);
}

const host = z.string().refine(isHost, {
  error: ({ input }) => `${JSON.stringify(input)} is not a host name or an IPv4 address.`,
});

const forwardSchema = z
  .object({
    protocol: z.enum(['tcp', 'udp']),
    /** 0: any free port. */
    hostPort: z.int(PORT_RANGE).min(0, PORT_RANGE).max(65535, PORT_RANGE),
    boardPort: port,
    /** Datagrams go to this broadcast or multicast address, not to the board's own. */
    group: z
      .string()
      .refine(
        (text) => isGroup(parseAddress(text) ?? 0),
        'The address must be 255.255.255.255 or a multicast group, such as 239.1.2.3.',
      )
      .optional(),
  })
  .refine(
    ({ protocol, group }) => protocol === 'udp' || group === undefined,
    'Only UDP can go to a broadcast or multicast address: add /udp.',
  );

/** The firmware reaches `target` under `name`: on any port, or on `port` alone. */
const hostMappingSchema = z.object({
  name: host,
  port: port.optional(),
  target: host,
  targetPort: port.optional(),
});

export const lanSettingsSchema = linkSettingsSchema.extend({
  access: z.enum(NETWORK_ACCESSES),
  hosts: z
    .array(hostMappingSchema)
    .max(MAX_HOST_MAPPINGS, `At most ${MAX_HOST_MAPPINGS} hosts can be mapped.`),
  forwards: z
    .array(forwardSchema)
    .max(MAX_FORWARDS, `At most ${MAX_FORWARDS} ports can be forwarded.`),
  /** Of the frames in each direction. */
  lossPercent: percent,
  reorderPercent: percent,
});

export type LanSettings = z.infer<typeof lanSettingsSchema>;
export type Forward = z.infer<typeof forwardSchema>;
export type HostMapping = z.infer<typeof hostMappingSchema>;
export type Protocol = Forward['protocol'];

export const DEFAULT_LAN_SETTINGS: LanSettings = {
  ...DEFAULT_LINK_SETTINGS,
  access: 'isolated',
  hosts: [],
  forwards: [],
  lossPercent: 0,
  reorderPercent: 0,
};

function checked<Value>(schema: z.ZodType<Value>, value: unknown): Value {
  const result = schema.safeParse(value);
  if (!result.success) throw new InputError(result.error.issues[0].message);
  return result.data;
}

/** `8080:80`, `5000:5000/udp` or `5000:239.1.2.3:5000/udp`. Throws an `InputError`. */
export function parseForward(text: string): Forward {
  const match = /^(\d+):(?:([^:]+):)?(\d+)(?:\/(tcp|udp))?$/.exec(text.trim().toLowerCase());
  if (!match) throw new InputError('Write it as HOST_PORT:BOARD_PORT: 8080:80 or 5000:5000/udp.');
  const [, hostPort, group, boardPort, protocol = 'tcp'] = match;
  return checked(forwardSchema, { protocol, hostPort: +hostPort, boardPort: +boardPort, group });
}

export function formatForward({ protocol, hostPort, boardPort, group }: Forward): string {
  return `${hostPort}:${group ? `${group}:` : ''}${boardPort}/${protocol}`;
}

/** `example.com=127.0.0.1` or `example.com:80=127.0.0.1:8080`. Throws an `InputError`. */
export function parseHostMapping(text: string): HostMapping {
  const side = String.raw`([^:=]+?)\.?(?::(\d+))?`;
  const match = new RegExp(`^${side}=${side}$`).exec(text.trim().toLowerCase());
  if (!match) {
    throw new InputError(
      'Write it as NAME=HOST: example.com=127.0.0.1, or example.com:80=127.0.0.1:8080.',
    );
  }
  const [, name, from, target, to] = match;
  const [port, targetPort] = [from, to].map((digits) => (digits ? +digits : undefined));
  return checked(hostMappingSchema, { name, port, target, targetPort });
}

/** `example.com`, `example.com:80`, or an address as a browser shows it. Throws an `InputError`. */
export function parseEndpoint(text: string): { host: string; port?: number } {
  const [, scheme, name = '', digits] =
    /^(?:(\w+):\/\/)?([^:/?#]*?)\.?(?::(\d+))?(?:[/?#].*)?$/.exec(text.trim().toLowerCase()) ?? [];
  if (!name)
    throw new InputError('Write a name or an address, and perhaps a port: example.com:80.');
  const endpoint = { host: name, port: digits ? +digits : USUAL_PORTS.get(scheme) };
  return checked(z.object({ host, port: port.optional() }), endpoint);
}

export function formatEndpoint(host: string, port?: number): string {
  return port === undefined ? host : `${host}:${port}`;
}

export function forwardUrl(hostPort: number): string {
  return `http://${FORWARD_ADDRESS}:${hostPort}/`;
}
