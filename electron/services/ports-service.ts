import type { Emit, Handlers } from '../../shared/ipc/define.ts';
import type { ports } from '../../shared/ipc/ports.ts';
import { listPorts } from '../serial/list-ports.ts';
import { watchPorts } from '../serial/watch-ports.ts';
import type { Context } from './context.ts';

export function createPortsService(
  { onDispose }: Context,
  emit: Emit<typeof ports>,
): Handlers<typeof ports> {
  let stopWatching: (() => void) | undefined;
  onDispose(() => stopWatching?.());

  return {
    list() {
      stopWatching ??= watchPorts((found) => emit('changed', found));
      return listPorts();
    },
  };
}
