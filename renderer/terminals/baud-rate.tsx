import { type ReactNode, useState } from 'react';
import { InputError } from '../../shared/diagnostic.ts';
import { MAX_BAUD_RATE, MIN_BAUD_RATE } from '../../shared/serial.ts';
import { api } from '../host/api.ts';
import { attempt } from '../messages/messages-store.ts';
import { ChoiceField } from './choice-field.tsx';

const USUAL_RATES = [1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600];

export function readWholeNumber(what: string, text: string, min: number, max: number): number {
  const value = /^\d+$/.test(text.trim()) ? Number(text) : NaN;
  if (value >= min && value <= max) return value;
  throw new InputError(`${what} must be a whole number from ${min} to ${max}.`);
}

export function readBaudRate(text: string): number {
  return readWholeNumber('The baud rate', text, MIN_BAUD_RATE, MAX_BAUD_RATE);
}

export const BAUD_CHOICES = USUAL_RATES.map((rate) => ({ value: String(rate) }));

/** Of an open port. It shows the rate in force again after one that was refused. */
export function BaudRateField({ id, baudRate }: { id: string; baudRate: number }): ReactNode {
  const [draft, setDraft] = useState<string>();
  const commit = (text: string): void =>
    attempt(async () => {
      try {
        if (text !== String(baudRate))
          await api.terminals.setBaudRate({ id, baudRate: readBaudRate(text) });
      } finally {
        setDraft(undefined);
      }
    });
  return (
    <ChoiceField
      label="Baud rate"
      choices={BAUD_CHOICES}
      value={draft ?? String(baudRate)}
      onChange={setDraft}
      onCommit={commit}
    />
  );
}
