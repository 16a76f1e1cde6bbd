import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Diagnostic, InputError } from '../../shared/diagnostic.ts';
import {
  type Forward,
  FORWARD_ADDRESS,
  type HostMapping,
  type LanSettings,
  NETWORK_ACCESSES,
  parseForward,
  parseHostMapping,
} from '../../shared/network/lan-settings.ts';
import type {
  CaughtMail,
  ForwardStatus,
  RefusedConnection,
} from '../../shared/network/lan-status.ts';
import type { NetworkListeners, NetworkRequest } from '../emulator/network/network-request.ts';
import { parseOutputPath, repeatable } from './option-values.ts';

export interface NetworkOptions {
  forward?: (Forward | 'auto')[];
  host?: HostMapping[];
  network?: LanSettings['access'];
  loss?: number;
  pcap?: string;
}

function asArgument<Value>(parse: (text: string) => Value): (text: string) => Value {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw error instanceof InputError ? new InvalidArgumentError(error.message) : error;
    }
  };
}

function parsePercent(text: string): number {
  const percent = /^\d+(\.\d+)?%?$/.test(text) ? parseFloat(text) : NaN;
  if (!(percent <= 100)) throw new InvalidArgumentError('It is a percentage from 0 to 100.');
  return percent;
}

export function addNetworkOptions(command: Command): void {
  const access = new Option('--network <access>', 'open lets the firmware reach any real host');
  command
    .option(
      '--forward <HOST_PORT:BOARD_PORT[/udp]>',
      `lead a port of ${FORWARD_ADDRESS} to the board: 8080:80; auto finds its open ports`,
      repeatable(asArgument((text) => (text === 'auto' ? text : parseForward(text)))),
    )
    .option(
      '--host <NAME[:PORT]=HOST[:PORT]>',
      'let the firmware reach a host: example.com=127.0.0.1',
      repeatable(asArgument(parseHostMapping)),
    )
    .addOption(access.choices(NETWORK_ACCESSES).default('isolated'))
    .option('--loss <percent>', 'lose this share of the frames', parsePercent)
    .option('--pcap <file>', 'write a capture of the network', parseOutputPath);
}

export function networkRequestFor(options: NetworkOptions): NetworkRequest {
  const { forward = [], host = [], network = 'isolated', loss = 0 } = options;
  const forwards = forward.filter((each) => each !== 'auto');
  return {
    settings: { forwards, hosts: host, access: network, lossPercent: loss },
    autoForward: forward.includes('auto'),
  };
}

function describeMail({ server, from, to, text }: CaughtMail): string {
  const lines = text.trimEnd().split('\n');
  const heading = `caught mail for ${server}, from <${from}> to <${to.join('>, <')}>:`;
  return [heading, ...lines].join('\n  | ');
}

function describeForward({ protocol, openPort, boardPort, group }: ForwardStatus): string {
  const target = `${protocol.toUpperCase()} port ${boardPort} of ${group ?? 'the board'}`;
  return `${FORWARD_ADDRESS}:${openPort} leads to ${target}`;
}

function describeRemedy({ host }: RefusedConnection): string {
  return `allow one host with --host ${host}=127.0.0.1, or all with --network open`;
}

/** Tells of caught mail, of ports that the user did not choose, and once of how to map a host. */
export function reportNetwork(print: (notice: Diagnostic) => void): NetworkListeners {
  const note = (message: string): void => print({ severity: 'note', message });
  const announced = new Set<string>();
  let hasShownRemedy = false;
  return {
    onMail: (mail) => note(describeMail(mail)),
    onNetwork({ forwards, refusals }) {
      const chosen = forwards.filter(
        ({ hostPort, openPort, isAutomatic }) => openPort && (hostPort === 0 || isAutomatic),
      );
      for (const message of chosen.map(describeForward)) {
        if (!announced.has(message)) note(message);
        announced.add(message);
      }
      if (!hasShownRemedy && refusals.length > 0) note(describeRemedy(refusals[0]));
      hasShownRemedy ||= refusals.length > 0;
    },
  };
}
