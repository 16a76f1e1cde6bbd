import { MAIN_BOARD } from '../../shared/boards/board-name.ts';
import { InputError } from '../../shared/diagnostic.ts';
import { SERIAL_LINES } from '../../shared/emulation.ts';
import type { Emit, Handlers } from '../../shared/ipc/define.ts';
import type { terminals } from '../../shared/ipc/terminals.ts';
import { type Forward, isForwardHost } from '../../shared/network/lan-settings.ts';
import { LOGS_FOLDER } from '../../shared/project.ts';
import type { TerminalTarget, TerminalInfo } from '../../shared/terminals/terminal.ts';
import type { EmulatedLines } from '../terminals/emulated-lines.ts';
import type { OpenForwards } from '../terminals/open-forwards.ts';
import { openPortLink } from '../terminals/port-link.ts';
import { openTcpLink, openUdpLink } from '../terminals/socket-links.ts';
import { type OpenLink, TerminalSession } from '../terminals/terminal-session.ts';
import { resolveInside } from './confinement.ts';
import type { Context } from './context.ts';

const MAX_TERMINALS = 16;
const ALWAYS_SHOWN = 'programmer';
/** These get a tab at their first output. UART1 would repeat the programmer's line. */
const SHOWN_WHEN_HEARD = ['uart2', 'uart3', 'uart4'];

export function createTerminalsService(
  { ports, workspace, onDispose }: Context,
  emit: Emit<typeof terminals>,
  emulatedLines: EmulatedLines,
  forwards: OpenForwards,
): Handlers<typeof terminals> {
  /** The emulated lines are always here, so that a tab that opens late has missed nothing. */
  const sessions = new Map<string, TerminalSession>();
  /** Those that have a tab, in order. */
  const shown = new Set<string>([ALWAYS_SHOWN]);
  const awaited = new Set(SHOWN_WHEN_HEARD);
  /** Terminals that were opened on a forward. They follow it when its host port changes. */
  const followed = new WeakMap<TerminalSession, Forward>();
  let nextNumber = 1;

  const list = (): TerminalInfo[] => [...shown].map((id) => find(id).info);
  const publish = (): void => emit('changed', list());

  const openLink: OpenLink = (target, listeners) => {
    if (target.kind === 'emulator') return emulatedLines.link(target.line, listeners);
    if (target.kind === 'port') return openPortLink(ports, target, listeners);
    return target.kind === 'tcp' ? openTcpLink(target, listeners) : openUdpLink(target, listeners);
  };

  function find(id: string): TerminalSession {
    const session = sessions.get(id);
    if (!session) throw new InputError('That terminal has been closed.');
    return session;
  }

  function show(id: string): string {
    awaited.delete(id);
    shown.add(id);
    publish();
    return id;
  }

  function create(id: string, target: TerminalTarget): TerminalSession {
    const session = new TerminalSession(id, target, openLink);
    sessions.set(id, session);
    session.on('changed', () => shown.has(id) && publish());
    session.on('cleared', () => emit('cleared', id));
    session.on('grew', () => {
      if (awaited.has(id)) show(id);
      if (shown.has(id)) emit('grew', id);
    });
    return session;
  }

  function followForward(session: TerminalSession): void {
    const { target } = session.info;
    if (!('host' in target) || !isForwardHost(target.host)) return;
    const forward = followed.get(session) ?? forwards.at(target.kind, target.port);
    if (!forward) return;
    followed.set(session, forward);
    void session.followForward(forward.boardPort, forwards.portLike(forward));
  }

  async function close(id: string): Promise<void> {
    const session = find(id);
    if (id === ALWAYS_SHOWN) throw new InputError("The programmer's terminal is always open.");
    shown.delete(id);
    publish();
    if (session.info.target.kind === 'emulator') return session.stopLog();
    sessions.delete(id);
    return session.dispose();
  }

  async function open(target: TerminalTarget): Promise<string> {
    if (target.kind === 'emulator') return show(target.line);
    if (target.kind === 'port') {
      const known = list().find(
        ({ target: its }) => its.kind === 'port' && its.path === target.path,
      );
      if (known) {
        await find(known.id).setBaudRate(target.baudRate);
        await find(known.id).connect();
        return known.id;
      }
    }
    if (sessions.size - SERIAL_LINES.length >= MAX_TERMINALS) {
      throw new InputError(
        `At most ${MAX_TERMINALS} ports and sockets can be open. Close one first.`,
      );
    }
    const id = `${target.kind}-${nextNumber++}`;
    try {
      await create(id, target).connect();
    } catch (error) {
      await close(id);
      throw error;
    }
    followForward(find(id));
    return show(id);
  }

  forwards.on('changed', () => sessions.forEach(followForward));
  for (const line of SERIAL_LINES)
    void create(line, { kind: 'emulator', boardName: MAIN_BOARD, line }).connect();
  // Terminals are hidden once their project closes, and a hidden one must not hold a port.
  workspace.on('switched', () => {
    void find(ALWAYS_SHOWN).stopLog();
    for (const id of shown) if (id !== ALWAYS_SHOWN) void close(id);
    for (const line of SHOWN_WHEN_HEARD) awaited.add(line);
    // A plot that was left on would hide what the next project prints.
    for (const line of SERIAL_LINES) find(line).configure({ view: 'text' });
  });
  onDispose(() => Promise.all([...sessions.values()].map((session) => session.dispose())));

  return {
    list,
    open,
    close: ({ id }) => close(id),
    setConnected: ({ id, isConnected }) => find(id)[isConnected ? 'connect' : 'disconnect'](),
    configure: ({ id, ...options }) => find(id).configure(options),
    setBaudRate: ({ id, baudRate }) => find(id).setBaudRate(baudRate),
    send: ({ id, bytes }) => find(id).send(bytes),
    read: ({ id, from, maxBehind }) => find(id).transcript.read(from, maxBehind),
    clear: ({ id }) => find(id).clear(),

    async setLogging({ id, isLogging }) {
      if (!isLogging) return find(id).stopLog();
      const directory = workspace.requireDirectory();
      await find(id).startLog(() => resolveInside(directory, LOGS_FOLDER));
      workspace.emit('written');
    },
  };
}
