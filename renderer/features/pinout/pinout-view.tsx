import { Check, CircuitBoard, Crosshair, Plus } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect } from 'react';
import { listWords } from '../../../shared/list-words.ts';
import { groupPins, GROUPS } from '../../../shared/pinout/edit-plan.ts';
import { findFunction, PIN_FUNCTIONS, pinsFor } from '../../../shared/pinout/pin-functions.ts';
import { misfits } from '../../../shared/pinout/plan.ts';
import { isSameJson } from '../../../shared/settings/json-edits.ts';
import { settingSchema } from '../../../shared/settings/setting-keys.ts';
import type { Settings } from '../../../shared/settings/settings.ts';
import { buffersFor } from '../../../shared/settings/uart-buffers.ts';
import { runCommand } from '../../platform/commands/command.ts';
import { attempt } from '../../platform/messages-store.ts';
import { Button, EmptyState, Notice, Select } from '../../ui/index.ts';
import { Segments, Toggle } from '../../ui/toggle.tsx';
import { changeSettings } from '../../workspace/project/change-settings.ts';
import { DamagedSettingsFile } from '../../workspace/project/damaged-settings-file.tsx';
import { useProject } from '../../workspace/project/project-store.ts';
import { ConnectorDrawing } from './connector-drawing.tsx';
import { GeneratedCode } from './generated-code.tsx';
import { PinInspector } from './pin-inspector.tsx';
import { PinTable } from './pin-table.tsx';
import { redoCommand, undoCommand } from './pinout-commands.ts';
import { applyPlanEdits, usePinout, usePinRows, useRunningPlan } from './pinout-store.ts';
import './pinout.css';

const VIEWS = [
  { value: 'drawing', label: 'Drawing' },
  { value: 'table', label: 'Table' },
  { value: 'code', label: 'Code' },
] as const;

const NO_FUNCTION = 'none';
const FUNCTION_OPTIONS = [
  { value: NO_FUNCTION, label: 'Find pins for…' },
  ...PIN_FUNCTIONS.filter(({ kind }) => kind !== 'port').map(({ name, title }) => ({
    value: name,
    label: title,
  })),
];

function startPlacing(name?: string): void {
  usePinout.setState(({ view }) => ({
    functionToPlace: name,
    editError: undefined,
    view: name && view === 'code' ? 'drawing' : view,
  }));
}

function PinoutToolbar({ settings }: { settings: Settings }): ReactNode {
  const { view, functionToPlace } = usePinout();
  return (
    <div className="pinout-tools">
      <Segments
        label="View"
        options={VIEWS}
        value={view}
        onChange={(chosen) => usePinout.setState({ view: chosen })}
      />
      <Select
        label="Find pins for a function"
        icon={Crosshair}
        options={FUNCTION_OPTIONS}
        value={functionToPlace ?? NO_FUNCTION}
        onChange={(name) => startPlacing(name === NO_FUNCTION ? undefined : name)}
      />
      <span className="spacer" />
      {Object.keys(GROUPS).map((group) => {
        const pins = groupPins(settings.board, settings.pins, group);
        return (
          <Toggle
            key={group}
            label={pins ? `Take ${group} off ${listWords(pins)}` : `Place ${group} on free pins`}
            icon={pins ? Check : Plus}
            isOn={!!pins}
            onChange={(isOn) => applyPlanEdits(isOn ? { place: group } : { remove: group })}
          >
            {group}
          </Toggle>
        );
      })}
    </div>
  );
}

function PlanProblems({ settings }: { settings: Settings }): ReactNode {
  const problems = misfits(settings.board, settings.pins);
  if (problems.length === 0) return null;
  const remove = (): void =>
    applyPlanEdits(...problems.map(({ pin }) => ({ pin, function: null, label: null })));
  return (
    <Notice tone="warning" actions={<Button onPress={remove}>Remove from the plan</Button>}>
      {problems.map(({ message }) => message).join('\n')}
    </Notice>
  );
}

function MissingBuffer({ settings }: { settings: Settings }): ReactNode {
  const uart = buffersFor(settings.pins, settings);
  const { ports, bufferSize } = uart;
  if (ports === settings.uart.ports) return null;
  const isSmaller = bufferSize < settings.uart.bufferSize;
  const fix = settingSchema('uart.bufferSize').safeParse(bufferSize).success && (
    <Button onPress={() => attempt(() => changeSettings({ uart }))}>
      {isSmaller ? `Give each ${bufferSize} bytes` : 'Give it one'}
    </Button>
  );
  return (
    <Notice tone="warning" actions={fix}>
      UART{ports} has no receive buffer
      {isSmaller &&
        `, as there is no room for ${ports} buffers of ${settings.uart.bufferSize} bytes`}
      .
    </Notice>
  );
}

/** Below the pins, so that they do not move when it changes. */
function Status({ settings }: { settings: Settings }): ReactNode {
  const { functionToPlace, editError } = usePinout();
  const running = useRunningPlan(settings);
  const wanted = findFunction(functionToPlace);
  if (editError) return <Notice tone="error">{editError}</Notice>;
  if (wanted) {
    const count = pinsFor(settings.board, wanted).length;
    return (
      <Notice tone="note">
        {wanted.title} can go on {count === 1 ? 'one pin' : `${count} pins`}. Click to place it, or
        press Esc.
      </Notice>
    );
  }
  if (!running) return null;
  return isSameJson(running, settings.pins) ? (
    <Notice tone="success">
      Live: the routing now in force. What the firmware has set itself is marked “code”.
    </Notice>
  ) : (
    <Notice tone="warning">
      Live: the firmware still has the old plan. Run again to apply yours.
    </Notice>
  );
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.key === 'Escape') startPlacing(undefined);
  if (!(event.ctrlKey || event.metaKey) || event.target instanceof HTMLInputElement) return;
  const key = event.key.toLowerCase();
  if (key !== 'z' && key !== 'y') return;
  event.preventDefault();
  runCommand(key === 'z' && !event.shiftKey ? undoCommand : redoCommand);
}

function Planner({ settings }: { settings: Settings }): ReactNode {
  const { view, selectedPin } = usePinout();
  const rows = usePinRows(settings);
  const selected = rows.find(({ pin }) => pin.name === selectedPin) ?? rows[0];
  const { name } = selected.pin;
  useEffect(() => usePinout.setState({ selectedPin: name }), [name]);
  return (
    <div className="pinout" onKeyDownCapture={onKeyDown}>
      <PinoutToolbar settings={settings} />
      <PlanProblems settings={settings} />
      <div className="pinout-body">
        {view === 'drawing' && <ConnectorDrawing settings={settings} rows={rows} />}
        {view === 'table' && <PinTable rows={rows} />}
        {view === 'code' ? (
          <GeneratedCode settings={settings} />
        ) : (
          <PinInspector row={selected} settings={settings} />
        )}
      </div>
      <MissingBuffer settings={settings} />
      <Status settings={settings} />
    </div>
  );
}

export function PinoutView(): ReactNode {
  const settings = useProject(({ project }) => project?.settings);
  if (settings) return <Planner settings={settings} />;
  return (
    <EmptyState icon={CircuitBoard} title="The pin plan cannot be read">
      It appears here once <DamagedSettingsFile /> has been fixed.
    </EmptyState>
  );
}
