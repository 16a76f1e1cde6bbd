const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const FLUSH_MS = 1000;
/** Signals that come closer together than this are one key press. */
const REPEAT_MS = 1000;

const controller = new AbortController();
const interrupt = (): void => controller.abort();

/**
 * Lets a command finish its files on Ctrl-C. Repeats are ignored, because npm and shells pass the
 * terminal's signal on, so that one key press arrives twice.
 */
export function watchInterruption(): AbortSignal {
  for (const signal of SIGNALS) process.on(signal, interrupt);
  return controller.signal;
}

/** For a command that goes on for a while after Ctrl-C: tells of a second press. */
export function onSecondInterruption(listener: () => void): void {
  setTimeout(() => SIGNALS.forEach((signal) => process.on(signal, listener)), REPEAT_MS).unref();
}

/** After the command, output that nobody reads must not make the process impossible to end. */
export function exitOnInterruption(): void {
  const exitSoon = (): void => void setTimeout(() => process.exit(), FLUSH_MS).unref();
  if (controller.signal.aborted) exitSoon();
  else controller.signal.addEventListener('abort', exitSoon);
}
