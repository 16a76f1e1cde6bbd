/** Some fields take their text on Enter or when they are left. A command must see that text too. */
import { useEffect, useRef } from 'react';

const waiting = new Set<() => void>();
const running = new Set<Promise<unknown>>();

/**
 * Gives the function that a field calls to take its text; commands call it while `hasDraft`.
 * `commit` reports its own failures, and is not called again until it has ended.
 */
export function useFieldCommit(hasDraft: boolean, commit: () => Promise<unknown>): () => void {
  const isRunning = useRef(false);

  function start(): void {
    if (!hasDraft || isRunning.current) return;
    isRunning.current = true;
    const work = commit().finally(() => {
      isRunning.current = false;
      running.delete(work);
    });
    running.add(work);
  }

  useEffect(() => {
    waiting.add(start);
    return () => void waiting.delete(start);
  });
  return start;
}

/** Runs `action` at once if no field is waiting, since a browser allows some things only then. */
export function afterFieldCommits(action: () => unknown): unknown {
  waiting.forEach((start) => start());
  return running.size === 0 ? action() : Promise.allSettled(running).then(action);
}
