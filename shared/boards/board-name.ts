import { z } from 'zod';

/** Tells the boards of a run apart. A `BoardId` says only which model a board is. */
export type BoardName = string;

/** The board of the open project. A run has no other. */
export const MAIN_BOARD: BoardName = 'main';

/** The input of a call that concerns one board. */
export const boardInput = z.object({
  boardName: z.string().refine((name): boolean => name === MAIN_BOARD, 'No board has this name.'),
});

/** The payload of an event that concerns one board. */
export interface OfBoard<Value> {
  boardName: BoardName;
  value: Value;
}

export function ofMainBoard<Value>(value: Value): OfBoard<Value> {
  return { boardName: MAIN_BOARD, value };
}

/** Wraps a listener so that it hears only the events of the open project's board. */
export function forMainBoard<Value>(
  listener: (value: Value) => void,
): (payload: OfBoard<Value>) => void {
  return ({ boardName, value }) => {
    if (boardName === MAIN_BOARD) listener(value);
  };
}
