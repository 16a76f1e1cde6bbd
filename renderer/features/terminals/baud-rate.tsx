import { ChevronDown } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import * as Aria from 'react-aria-components';
import { InputError } from '../../../shared/diagnostic.ts';
import { MAX_BAUD_RATE, MIN_BAUD_RATE } from '../../../shared/serial.ts';
import { api } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';

const USUAL_RATES = [1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600];

export function readWholeNumber(what: string, text: string, min: number, max: number): number {
  const value = /^\d+$/.test(text.trim()) ? Number(text) : NaN;
  if (value >= min && value <= max) return value;
  throw new InputError(`${what} must be a whole number from ${min} to ${max}.`);
}

export function readBaudRate(text: string): number {
  return readWholeNumber('The baud rate', text, MIN_BAUD_RATE, MAX_BAUD_RATE);
}

interface BaudRateFieldProps {
  isLabelShown?: boolean;
  value: string;
  onChange(value: string): void;
  /** The user chose from the list, pressed Enter or left the field. */
  onCommit?(value: string): void;
}

/** Any rate can be typed, and the usual ones chosen. */
export function BaudRateField(props: BaudRateFieldProps): ReactNode {
  const { isLabelShown, value, onChange, onCommit } = props;
  function choose(rate: string): void {
    onChange(rate);
    onCommit?.(rate);
  }
  return (
    <div className="field baud-rate">
      {isLabelShown && <span className="field-label">Baud rate</span>}
      <div className="field-row">
        <Aria.Input
          className="input"
          aria-label="Baud rate"
          inputMode="numeric"
          value={value}
          onChange={({ target }) => onChange(target.value)}
          onBlur={() => onCommit?.(value)}
          onKeyDown={({ key }) => key === 'Enter' && onCommit?.(value)}
        />
        <Aria.MenuTrigger>
          <Aria.Button className="button quiet icon-only" aria-label="Usual baud rates">
            <ChevronDown aria-hidden />
          </Aria.Button>
          <Aria.Popover className="popover" placement="bottom end" offset={4}>
            <Aria.Menu className="option-list" onAction={(rate) => choose(String(rate))}>
              {USUAL_RATES.map(String).map((rate) => (
                <Aria.MenuItem key={rate} id={rate} className="option">
                  {rate}
                </Aria.MenuItem>
              ))}
            </Aria.Menu>
          </Aria.Popover>
        </Aria.MenuTrigger>
      </div>
    </div>
  );
}

/** It shows the rate in force again after one that was refused. */
export function PortBaudRate({ id, baudRate }: { id: string; baudRate: number }): ReactNode {
  const [draft, setDraft] = useState<string>();
  const commit = (text: string): void =>
    attempt(async () => {
      try {
        if (text === String(baudRate)) return;
        await api.terminals.setBaudRate({ id, baudRate: readBaudRate(text) });
      } finally {
        setDraft(undefined);
      }
    });
  return <BaudRateField value={draft ?? String(baudRate)} onChange={setDraft} onCommit={commit} />;
}
