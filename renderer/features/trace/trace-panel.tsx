import { Activity, ChevronsRight, Pause, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import { describePinUse } from '../../../shared/bench/wiring.ts';
import { MAIN_BOARD } from '../../../shared/boards/board-name.ts';
import { ioPins } from '../../../shared/boards/pins.ts';
import { CYCLES_PER_SECOND } from '../../../shared/pic24/memory-map.ts';
import { MAX_TRACED_PINS } from '../../../shared/settings/bench.ts';
import type { Settings } from '../../../shared/settings/settings.ts';
import { CommandButton } from '../../platform/commands/command-button.tsx';
import { api } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';
import { Button, EmptyState } from '../../ui/index.ts';
import { useProject } from '../../workspace/project/project-store.ts';
import { formatCycles } from './measure.ts';
import { exportCommand, zoomInCommand, zoomOutCommand } from './trace-commands.ts';
import { setFollowing, useTrace } from './trace-store.ts';
import { Waves } from './waves.tsx';
import './trace.css';

function AddPinMenu({ settings: { board, bench, pins } }: { settings: Settings }): ReactNode {
  const add = (pin: string): void =>
    attempt(() => api.bench.setTraced({ boardName: MAIN_BOARD, pin, isTraced: true }));
  return (
    <Aria.MenuTrigger>
      <Button icon={Plus} isDisabled={bench.trace.length >= MAX_TRACED_PINS}>
        Add pin
      </Button>
      <Aria.Popover className="popover" offset={4}>
        <Aria.Menu className="option-list">
          {ioPins(board)
            .filter(({ name }) => !bench.trace.includes(name))
            .map((pin) => (
              <Aria.MenuItem
                key={pin.name}
                className="option"
                textValue={pin.name}
                onAction={() => add(pin.name)}
              >
                <Aria.Text slot="label" className="trace-pin">
                  {pin.name}
                </Aria.Text>
                <Aria.Text slot="description" className="muted">
                  {describePinUse(pin, pins, bench.parts)}
                </Aria.Text>
              </Aria.MenuItem>
            ))}
        </Aria.Menu>
      </Aria.Popover>
    </Aria.MenuTrigger>
  );
}

function ViewControls(): ReactNode {
  const isFollowing = useTrace(({ heldEndCycle }) => heldEndCycle === undefined);
  const spanCycles = useTrace((trace) => trace.spanCycles);
  const cursorCycle = useTrace((trace) => trace.cursorCycle);
  return (
    <>
      <span className="muted spacer truncated trace-hint">
        {cursorCycle === undefined
          ? 'Click for a cursor, drag to pan, scroll to zoom'
          : `Cursor at ${(cursorCycle / CYCLES_PER_SECOND).toFixed(7)} s`}
      </span>
      <CommandButton command={zoomOutCommand} />
      <span className="trace-span" title="The time that the view spans">
        {formatCycles(spanCycles)}
      </span>
      <CommandButton command={zoomInCommand} />
      <Button icon={isFollowing ? Pause : ChevronsRight} onPress={() => setFollowing(!isFollowing)}>
        {isFollowing ? 'Hold' : 'Follow'}
      </Button>
      <CommandButton command={exportCommand} />
    </>
  );
}

export function TracePanel(): ReactNode {
  const settings = useProject(({ project }) => project?.settings);
  const pins = settings?.bench.trace ?? [];
  if (!settings || pins.length === 0) {
    return (
      <EmptyState icon={Activity} title="See pins as a logic analyser would">
        <p className="trace-invitation">With their frequency and duty, while the firmware runs.</p>
        {settings && <AddPinMenu settings={settings} />}
      </EmptyState>
    );
  }
  return (
    <>
      <div className="trace-bar">
        <AddPinMenu settings={settings} />
        <ViewControls />
      </div>
      <Waves pins={pins} board={settings.board} />
    </>
  );
}
