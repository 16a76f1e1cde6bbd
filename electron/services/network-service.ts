import { ofMainBoard } from '../../shared/boards/board-name.ts';
import { InputError } from '../../shared/diagnostic.ts';
import type { Emit, Handlers } from '../../shared/ipc/define.ts';
import type { KeptMail, network, NetworkState } from '../../shared/ipc/network.ts';
import {
  DEFAULT_LAN_SETTINGS,
  forwardUrl,
  type LanSettings,
  lanSettingsSchema,
} from '../../shared/network/lan-settings.ts';
import type { LanStatus } from '../../shared/network/lan-status.ts';
import type { EmulatorClient } from '../emulator/host/emulator-client.ts';
import type { NetworkListeners, NetworkRequest } from '../emulator/network/network-request.ts';
import { pcapHeader } from '../emulator/network/pcap.ts';
import { OpenForwards } from '../terminals/open-forwards.ts';
import type { Context } from './context.ts';

const MAX_MAILS = 20;
const MAX_CAPTURE_BYTES = 8 * 1024 * 1024;

/** Remembered for each recent project. An open LAN and faults last only while it stays open. */
const rememberedSchema = lanSettingsSchema.pick({
  hosts: true,
  forwards: true,
  networks: true,
  acceptsAnyNetwork: true,
});

/** Forgets the last run, and gives what the emulator needs for the next. */
export type JoinNetwork = (emulator: EmulatorClient) => {
  request: NetworkRequest;
  listeners: NetworkListeners;
  /** For when the run has ended. */
  leave(): void;
};

export function createNetworkService(
  { desktop, userState, workspace }: Context,
  emit: Emit<typeof network>,
): Handlers<typeof network> & { join: JoinNetwork; forwards: OpenForwards } {
  const state: NetworkState = { settings: DEFAULT_LAN_SETTINGS, mail: [] };
  const forwards = new OpenForwards();
  let emulator: EmulatorClient | undefined;
  let capture = { chunks: [] as Uint8Array[], length: 0 };

  const publishSettings = (next: LanSettings): void =>
    emit('settings', ofMainBoard((state.settings = next)));
  const publishMail = (next: KeptMail[]): void => emit('mail', (state.mail = next));

  function publishStatus(next?: LanStatus): void {
    forwards.set(next?.forwards ?? []);
    emit('status', ofMainBoard((state.status = next)));
  }

  function forgetLastRun(): void {
    capture = { chunks: [], length: 0 };
    publishStatus(undefined);
  }

  function keepCapture(records: Uint8Array): void {
    capture.chunks.push(records);
    capture.length += records.length;
    while (capture.length > MAX_CAPTURE_BYTES)
      capture.length -= capture.chunks.shift()?.length ?? 0;
  }

  async function remember(directory: string, settings: LanSettings): Promise<void> {
    const { recentDirectories, lans } = userState.current;
    const recent = Object.entries(lans).filter(([each]) => recentDirectories.includes(each));
    const own = rememberedSchema.parse(settings);
    await userState.update({ lans: { ...Object.fromEntries(recent), [directory]: own } });
  }

  workspace.on('switched', () => {
    const remembered = rememberedSchema.safeParse(
      userState.current.lans[workspace.directory ?? ''],
    );
    emulator = undefined;
    forgetLastRun();
    publishSettings({ ...DEFAULT_LAN_SETTINGS, ...remembered.data });
    publishMail([]);
  });

  return {
    forwards,

    join(client) {
      emulator = client;
      forgetLastRun();
      publishMail(state.mail.map((mail) => ({ ...mail, isOfEarlierRun: true })));
      const runStartedMs = Date.now();
      // After its project is closed, a run may still send a few events. They are ignored.
      const whileJoined =
        <Value>(hear: (value: Value) => void) =>
        (value: Value): void => {
          if (emulator) hear(value);
        };
      return {
        request: { settings: state.settings, autoForward: true, allowsFailedForwards: true },
        listeners: {
          onNetwork: whileJoined(publishStatus),
          onMail: whileJoined((mail) =>
            publishMail([...state.mail, { ...mail, runStartedMs }].slice(-MAX_MAILS)),
          ),
          onCapture: whileJoined(keepCapture),
        },
        leave: () => forwards.set([]),
      };
    },

    state: () => state,

    async change({ changes: input }) {
      const directory = workspace.requireDirectory();
      const given = Object.entries(input).filter(([, value]) => value !== undefined);
      const changes: Partial<LanSettings> = Object.fromEntries(given);
      publishSettings({ ...state.settings, ...changes });
      emulator?.changeNetwork(changes);
      await remember(directory, state.settings);
    },

    capture: () => new Uint8Array(Buffer.concat([pcapHeader(), ...capture.chunks])),

    async browse({ hostPort }) {
      if (!forwards.at('tcp', hostPort)) {
        throw new InputError(`Port ${hostPort} does not lead to the board.`);
      }
      await desktop?.openExternal(forwardUrl(hostPort));
    },

    clearMail: () => publishMail([]),
  };
}
