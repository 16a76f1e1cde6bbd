export type TaskQueue = <Result>(work: () => Promise<Result>) => Promise<Result>;

/** Gives a function that starts each piece of work when the one before has ended, in any way. */
export function createTaskQueue(): TaskQueue {
  let lastTurn: Promise<unknown> = Promise.resolve();
  return (work) => {
    const turn = lastTurn.then(work);
    lastTurn = turn.catch(() => undefined);
    return turn;
  };
}
