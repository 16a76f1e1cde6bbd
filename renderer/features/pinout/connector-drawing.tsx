import { TriangleAlert } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import { CONNECTOR_PINS, type ConnectorPin } from '../../../shared/boards/pins.ts';
import { findFunction, whyUnsupported } from '../../../shared/pinout/pin-functions.ts';
import { notesOn } from '../../../shared/settings/pin-notes.ts';
import type { Settings } from '../../../shared/settings/settings.ts';
import { titleWithOrigin, PinUseBadge } from './pin-use-badge.tsx';
import { choosePin, applyPlanEdits, type PinRow, usePinout } from './pinout-store.ts';

/** Odd pins are on the left and even pins on the right. */
const STEPS: Record<string, number> = { ArrowUp: -2, ArrowDown: 2, ArrowLeft: -1, ArrowRight: 1 };

interface DrawingProps {
  settings: Settings;
  rows: PinRow[];
}

function Pin({ pin, settings, rows }: DrawingProps & { pin: ConnectorPin }): ReactNode {
  const { selectedPin, functionToPlace } = usePinout();
  const row = rows.find((candidate) => candidate.pin === pin);
  if (!row) {
    return (
      <div className={`connector-pin ${pin.kind}`}>
        <span className="pad">{pin.number}</span>
        {pin.kind !== 'io' && pin.label}
      </div>
    );
  }
  const wanted = findFunction(functionToPlace);
  const fit = wanted && (whyUnsupported(row.pin, wanted) ? 'unable' : 'able');
  const use = row.live ?? row.planned;
  const hasWarning = notesOn(row, settings).some(({ severity }) => severity === 'warning');
  const words = [
    titleWithOrigin(use),
    row.label,
    hasWarning && 'has a warning',
    wanted && `${fit === 'able' ? 'can' : 'cannot'} take ${wanted.title}`,
  ];
  return (
    <button
      type="button"
      className={`connector-pin io ${use.family} from-${use.origin} ${fit ?? ''}`}
      data-pin={pin.name}
      aria-label={`${pin.name}: ${words.filter(Boolean).join(', ')}`}
      aria-current={pin.name === selectedPin}
      tabIndex={pin.name === selectedPin ? 0 : -1}
      onClick={() => choosePin(pin.name)}
    >
      <span className="pad">{pin.number}</span>
      <PinUseBadge use={use} />
      {row.label && <code className="truncated">{row.label}</code>}
      {hasWarning && <TriangleAlert className="tone-warning" aria-hidden />}
    </button>
  );
}

export function ConnectorDrawing(props: DrawingProps): ReactNode {
  const pins = CONNECTOR_PINS[props.settings.board];

  function onKeyDown({ key, currentTarget, nativeEvent }: KeyboardEvent): void {
    const { selectedPin } = usePinout.getState();
    if (key === 'Delete' || key === 'Backspace') {
      applyPlanEdits({ pin: selectedPin, function: null, label: null });
    }
    if (!STEPS[key]) return;
    nativeEvent.preventDefault();
    let index = pins.findIndex(({ name }) => name === selectedPin);
    do index += STEPS[key];
    while (pins[index] && pins[index].kind !== 'io');
    if (!pins[index]) return;
    usePinout.setState({ selectedPin: pins[index].name });
    currentTarget.querySelector<HTMLElement>(`[data-pin="${pins[index].name}"]`)?.focus();
  }

  return (
    <div className="connectors" onKeyDown={onKeyDown}>
      {[...new Set(pins.map(({ connector }) => connector))].map((connector) => (
        <div key={connector} role="group" aria-label={`Connector ${connector}`}>
          <div className="connector-name">{connector}</div>
          <div className="connector">
            {pins
              .filter((pin) => pin.connector === connector)
              .map((pin) => (
                <Pin key={pin.name} pin={pin} {...props} />
              ))}
          </div>
        </div>
      ))}
    </div>
  );
}
