import type { PortInfo } from '../../../shared/serial.ts';
import { createStore } from '../../platform/create-store.ts';
import type { Lifecycle } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { onProjectSwitched } from '../project/project-store.ts';

/** `target` is the port that the toolbar points at; without one it is the emulator. */
export const usePorts = createStore<{ ports: PortInfo[]; target?: string }>({ ports: [] });

export function describePort({ path, description }: PortInfo): string {
  return description ? `${path} (${description})` : path;
}

export const portsLifecycle: Lifecycle = {
  start() {
    api.ports.on('changed', (ports) => usePorts.setState({ ports }));
    // Run in the next project must not write over the board that was meant for this one.
    onProjectSwitched(() => usePorts.setState({ target: undefined }));
  },
  restore: async () => usePorts.setState({ ports: await api.ports.list() }),
};
