import { type ReactNode, useState } from 'react';
import { MAIN_BOARD } from '../../../shared/boards/board-name.ts';
import { InputError } from '../../../shared/diagnostic.ts';
import { SERIAL_LINES, type SerialLineName } from '../../../shared/emulation.ts';
import { FORWARD_ADDRESS } from '../../../shared/network/lan-settings.ts';
import {
  MAX_SOCKET_PORT,
  type TerminalTarget,
  terminalTitle,
} from '../../../shared/terminals/terminal.ts';
import { Button, Dialog, Select, TextField } from '../../ui/index.ts';
import { Segments } from '../../ui/toggle.tsx';
import { PortField } from '../../workspace/ports/port-field.tsx';
import { usePorts } from '../../workspace/ports/ports-store.ts';
import { useProject } from '../../workspace/project/project-store.ts';
import { useNetwork } from '../../workspace/run/network-store.ts';
import { BaudRateField, readBaudRate, readWholeNumber } from './baud-rate.tsx';
import { openTerminal } from './terminals-store.ts';

const KINDS = [
  { value: 'port', label: 'Serial port' },
  { value: 'emulator', label: 'Emulated UART' },
  { value: 'tcp', label: 'TCP' },
  { value: 'udp', label: 'UDP' },
] as const;
const LINES = SERIAL_LINES.filter((line) => line !== 'programmer').map((line) => ({
  value: line,
  label: terminalTitle({ kind: 'emulator', boardName: MAIN_BOARD, line }),
}));
const DEFAULT_BAUD_RATE = 19200;

interface Form {
  kind: TerminalTarget['kind'];
  line: SerialLineName;
  path: string;
  baudRate: string;
  host: string;
  port: string;
  localPort: string;
}

function emptyForm(): Form {
  const { ports, target } = usePorts.getState();
  return {
    kind: 'port',
    line: 'uart2',
    path: target ?? ports[0]?.path ?? '',
    baudRate: String(useProject.getState().project?.settings?.uart.debugBaud ?? DEFAULT_BAUD_RATE),
    host: FORWARD_ADDRESS,
    port: '',
    localPort: '',
  };
}

function targetOf({ kind, line, path, baudRate, host, port, localPort }: Form): TerminalTarget {
  if (kind === 'emulator') return { kind, boardName: MAIN_BOARD, line };
  if (kind === 'port') {
    if (!path.trim()) throw new InputError('Choose a port, or type its name.');
    return { kind, path, baudRate: readBaudRate(baudRate) };
  }
  if (!/^[\w.:-]{1,253}$/.test(host.trim())) {
    throw new InputError('The host must be a name or an address, such as 192.168.1.115.');
  }
  const address = { host, port: readWholeNumber('The port', port, 1, MAX_SOCKET_PORT) };
  if (kind === 'tcp' || !localPort.trim()) return { kind, ...address };
  return {
    kind,
    ...address,
    localPort: readWholeNumber('The local port', localPort, 1, MAX_SOCKET_PORT),
  };
}

interface FieldsProps {
  form: Form;
  change(fields: Partial<Form>): void;
}

function PortFields({ form, change }: FieldsProps): ReactNode {
  return (
    <div className="terminal-fields">
      <PortField value={form.path} onChange={(path) => change({ path })} />
      <BaudRateField
        isLabelShown
        value={form.baudRate}
        onChange={(baudRate) => change({ baudRate })}
      />
    </div>
  );
}

function SocketFields({ form, change }: FieldsProps): ReactNode {
  const forwards = (useNetwork(({ status }) => status?.forwards) ?? []).filter(
    ({ protocol, openPort }) => protocol === form.kind && openPort,
  );
  return (
    <>
      <div className="terminal-fields">
        <TextField label="Host" value={form.host} onChange={(host) => change({ host })} />
        <TextField label="Port" value={form.port} onChange={(port) => change({ port })} />
        {form.kind === 'udp' && (
          <TextField
            label="Local port"
            placeholder="Any"
            value={form.localPort}
            onChange={(localPort) => change({ localPort })}
          />
        )}
      </div>
      <div className="terminal-forwards field-note">
        {forwards.length > 0
          ? 'Ports of the emulated board:'
          : "The emulated board's forwarded ports are offered here."}
        {forwards.map(({ boardPort, openPort }) => (
          <Button
            key={openPort}
            onPress={() => change({ host: FORWARD_ADDRESS, port: String(openPort) })}
          >
            {boardPort}
          </Button>
        ))}
      </div>
    </>
  );
}

export function NewTerminalDialog({ close }: { close(): void }): ReactNode {
  const [form, setForm] = useState(emptyForm);
  const change = (fields: Partial<Form>): void => setForm((now) => ({ ...now, ...fields }));
  return (
    <Dialog
      title="New terminal"
      onCancel={close}
      onSubmit={() => openTerminal(targetOf(form)).then(() => close())}
      buttons={
        <>
          <Button onPress={() => close()}>Cancel</Button>
          <Button type="submit" variant="primary">
            Open
          </Button>
        </>
      }
    >
      <div className="terminal-kinds">
        <Segments
          label="Kind"
          options={KINDS}
          value={form.kind}
          onChange={(kind) => change({ kind })}
        />
      </div>
      {form.kind === 'port' && <PortFields form={form} change={change} />}
      {form.kind === 'emulator' && (
        <Select
          label="UART"
          description="It follows the UART to whatever pins and baud rate the firmware gives it."
          options={LINES}
          value={form.line}
          onChange={(line) => change({ line })}
        />
      )}
      {(form.kind === 'tcp' || form.kind === 'udp') && <SocketFields form={form} change={change} />}
    </Dialog>
  );
}
