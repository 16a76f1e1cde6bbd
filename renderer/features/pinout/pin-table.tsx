import type { ReactNode } from 'react';
import type { IoPin } from '../../../shared/boards/pins.ts';
import { findFunction, functionsOf, whyUnsupported } from '../../../shared/pinout/pin-functions.ts';
import { Table } from '../../ui/index.ts';
import { PinUseBadge } from './pin-use-badge.tsx';
import { choosePin, type PinRow, usePinout } from './pinout-store.ts';

export function pinCapabilities(pin: IoPin): string {
  const { rp, remapsOutput } = pin.port;
  const words = [
    rp !== undefined && (remapsOutput ? 'remappable' : 'remappable inputs'),
    functionsOf(pin).some(({ family }) => family === 'i2c') && 'I2C',
    pin.adcChannel && `ADC ${pin.adcChannel}`,
    pin.fiveVoltTolerant ? 'takes 5 V' : '3.3 V only',
  ];
  return words.filter(Boolean).join(', ');
}

export function PinTable({ rows }: { rows: PinRow[] }): ReactNode {
  const { selectedPin, functionToPlace } = usePinout();
  const wanted = findFunction(functionToPlace);
  const last = rows.some(({ live }) => live)
    ? { title: 'Running', render: ({ live }: PinRow) => live && <PinUseBadge use={live} /> }
    : {
        title: 'Can be',
        render: ({ pin }: PinRow) => <span className="muted">{pinCapabilities(pin)}</span>,
      };
  return (
    <div className="pin-table">
      <Table
        label="Pins"
        rows={rows.filter(({ pin }) => !wanted || !whyUnsupported(pin, wanted))}
        onRowAction={({ pin }) => choosePin(pin.name)}
        columns={[
          {
            title: 'Pin',
            render: ({ pin }) => <span aria-current={pin.name === selectedPin}>{pin.name}</span>,
          },
          { title: 'Plan', render: ({ planned }) => <PinUseBadge use={planned} /> },
          { title: 'Label', render: ({ label }) => <code>{label}</code> },
          last,
        ]}
      />
    </div>
  );
}
