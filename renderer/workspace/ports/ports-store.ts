import type { PortInfo } from '../../../shared/serial.ts';
import { createStore } from '../../platform/create-store.ts';

/** `target` is the port that the toolbar points at; without one it is the emulator. */
export const usePorts = createStore<{ ports: PortInfo[]; target?: string }>({ ports: [] });

export function describePort({ path, description }: PortInfo): string {
  return description ? `${path} (${description})` : path;
}
