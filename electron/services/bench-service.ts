import { descriptorOf, type Part } from '../../shared/bench/part.ts';
import { proposePart } from '../../shared/bench/wiring.ts';
import { ofMainBoard } from '../../shared/boards/board-name.ts';
import { InputError } from '../../shared/diagnostic.ts';
import type { bench } from '../../shared/ipc/bench.ts';
import type { Emit, Handlers } from '../../shared/ipc/define.ts';
import type { Context } from './context.ts';
import { LiveBench } from './live-bench.ts';
import type { WriteSettings } from './project-service.ts';

/** What a run needs of the open project's bench. */
export interface BenchSource {
  current(): LiveBench | undefined;
  onChange(listener: () => void): void;
}

function withChanges(part: Part, changes: object): Part {
  const entries = Object.entries({ ...part, ...changes });
  return Object.fromEntries(entries.filter(([, value]) => value !== null)) as Part;
}

/** The host alone keeps the bench's state, so that every page shows what the board has. */
export function createBenchService(
  { workspace, onDispose }: Context,
  emit: Emit<typeof bench>,
  writeSettings: WriteSettings,
): Handlers<typeof bench> & { source: BenchSource } {
  const listeners: (() => void)[] = [];
  let live: LiveBench | undefined;

  const controls = (): LiveBench['controls'] => live?.controls ?? { values: {} };

  function publish(): void {
    emit('controlsChanged', ofMainBoard(controls()));
    listeners.forEach((listener) => listener());
  }

  function requireBench(): LiveBench {
    if (!live) throw new InputError('No project is open.');
    return live;
  }

  workspace.on('switched', () => {
    const { directory } = workspace;
    void live?.save();
    live = directory === undefined ? undefined : new LiveBench(directory, writeSettings, publish);
    publish();
    void live?.refresh();
  });
  workspace.on('written', () => void live?.refresh());
  onDispose(() => live?.save());

  return {
    addPart: ({ kind }) =>
      requireBench().change(({ board, bench: { parts }, pins }) => {
        const part = proposePart(kind, board, parts, pins);
        if (part) return { parts: [...parts, part] };
        const { title, addresses } = descriptorOf(kind);
        throw new InputError(
          `${title}: every ${addresses ? 'address' : 'pin'} that it can take is in use.`,
        );
      }),
    changePart: ({ id, changes }) =>
      requireBench().change(({ bench: { parts } }) => {
        if (!parts.some((part) => part.id === id))
          throw new InputError(`${id} is no longer on the bench.`);
        return { parts: parts.map((part) => (part.id === id ? withChanges(part, changes) : part)) };
      }),
    removePart: ({ id }) =>
      requireBench().change(({ bench: { parts } }) => ({
        parts: parts.filter((part) => part.id !== id),
      })),
    setTraced: ({ pin, isTraced }) =>
      requireBench().change(({ bench: { trace } }) => ({
        trace: isTraced ? [...new Set([...trace, pin])] : trace.filter((other) => other !== pin),
      })),
    operatePart: ({ id, value }) => requireBench().operate(id, value),
    controls,
    source: { current: () => live, onChange: (listener) => void listeners.push(listener) },
  };
}
