import { z } from 'zod';
import {
  baudRateSchema,
  type TranscriptExcerpt,
  optionsSchema,
  targetSchema,
  type TerminalInfo,
} from '../terminals/terminal.ts';
import { call, event, type ServiceContract } from './define.ts';

const terminal = z.object({ id: z.string().max(100) });
const byteCount = z.int().nonnegative();

/**
 * The host owns the connections and all that they carried. The page fetches output at its own
 * pace, so nothing piles up for a slow one.
 */
export const terminals = {
  calls: {
    list: call(z.void()).returns<TerminalInfo[]>(),
    /** Gives the id, which is that of the terminal that has the target if there is one. */
    open: call(targetSchema).returns<string>(),
    close: call(terminal),
    /** A terminal that is not connected keeps its tab, its text and its log. */
    setConnected: call(terminal.extend({ isConnected: z.boolean() })),
    configure: call(terminal.extend(optionsSchema.partial().shape)),
    setBaudRate: call(terminal.extend({ baudRate: baudRateSchema })),
    send: call(terminal.extend({ bytes: z.instanceof(Uint8Array) })),
    /** From `from`, else from the oldest byte kept; never more than `maxBehind` before the end. */
    read: call(
      terminal.extend({ from: byteCount.optional(), maxBehind: byteCount.optional() }),
    ).returns<TranscriptExcerpt>(),
    clear: call(terminal),
    /** The log is a new file in the project's `logs` folder. */
    setLogging: call(terminal.extend({ isLogging: z.boolean() })),
  },
  events: {
    changed: event<TerminalInfo[]>(),
    /** There is more to read in the terminal with this id. */
    grew: event<string>(),
    cleared: event<string>(),
  },
} satisfies ServiceContract;
