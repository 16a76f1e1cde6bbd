import { registered } from '../feature.ts';
import type { Command } from './command.ts';

/** How a feature runs or shows the command of another feature, which it may not import. */
export function commandById(id: string): Command {
  const command = registered('commands').find((candidate) => candidate.id === id);
  if (!command) throw new Error(`No feature has registered the command ${id}.`);
  return command;
}
