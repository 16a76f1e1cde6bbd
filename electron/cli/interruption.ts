const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Lets a command finish its files on Ctrl-C. Repeats are ignored, because npm and shells pass the
 * terminal's signal on, so that one key press arrives twice.
 */
export function watchInterruption(): AbortSignal {
  const controller = new AbortController();
  for (const signal of SIGNALS) process.on(signal, () => controller.abort());
  return controller.signal;
}
