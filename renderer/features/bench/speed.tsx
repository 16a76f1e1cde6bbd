import { Gauge, Rabbit, Snail } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Speed } from '../../../shared/emulation.ts';
import type { Command } from '../../platform/commands/command.ts';
import { createStore } from '../../platform/create-store.ts';
import { api } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';
import { Select } from '../../ui/index.ts';
import { isProjectOpen } from '../../workspace/project/project-store.ts';

const SPEEDS: Speed[] = [0.001, 0.01, 0.1, 0.25, 0.5, 1, 2, 10, 'unpaced'];

export const useSpeed = createStore<{ speed: Speed }>({ speed: 1 });

const nameOf = (speed: Speed): string =>
  speed === 'unpaced' ? 'Unpaced' : speed === 1 ? 'Real time' : `${speed}×`;

function stepCommand(step: number, names: Pick<Command, 'id' | 'title' | 'icon'>): Command {
  const next = (): Speed => SPEEDS[SPEEDS.indexOf(useSpeed.getState().speed) + step];
  return {
    ...names,
    menu: 'Project',
    isEnabled: () => isProjectOpen() && next() !== undefined,
    run: () => api.run.setSpeed(next()),
  };
}

export const speedCommands = [
  stepCommand(-1, { id: 'run.slower', title: 'Slow the emulator down', icon: Snail }),
  stepCommand(1, { id: 'run.faster', title: 'Speed the emulator up', icon: Rabbit }),
];

export function SpeedSelect(): ReactNode {
  const { speed } = useSpeed();
  return (
    <Select
      label="Speed"
      icon={Gauge}
      options={SPEEDS.map((option) => ({ value: String(option), label: nameOf(option) }))}
      value={String(speed)}
      onChange={(value) => attempt(() => api.run.setSpeed(value === 'unpaced' ? value : +value))}
    />
  );
}
