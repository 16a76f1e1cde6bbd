import { MonitorPlay, Usb } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button, Dialog, Select, showDialog } from '../../ui/index.ts';
import { PortField } from '../../workspace/ports/port-field.tsx';
import { describePort, usePorts } from '../../workspace/ports/ports-store.ts';
import './target.css';

const EMULATOR = 'emulator';
const OTHER = 'other';
const PORT_PREFIX = 'port:';

function OtherPortDialog({ close }: { close(port?: string): void }): ReactNode {
  const [typed, setTyped] = useState('');
  const port = typed.trim();
  return (
    <Dialog
      title="Use another port"
      onCancel={close}
      onSubmit={() => port && close(port)}
      buttons={
        <>
          <Button onPress={() => close()}>Cancel</Button>
          <Button type="submit" variant="primary" isDisabled={!port}>
            Use this port
          </Button>
        </>
      }
    >
      <PortField autoFocus value={typed} onChange={setTyped} />
    </Dialog>
  );
}

async function choose(value: string): Promise<void> {
  if (value === EMULATOR) return usePorts.setState({ target: undefined });
  const target =
    value === OTHER
      ? await showDialog<string>((close) => <OtherPortDialog close={close} />)
      : value.slice(PORT_PREFIX.length);
  if (target) usePorts.setState({ target });
}

export function TargetSelect(): ReactNode {
  const { ports, target } = usePorts();
  const isUnlisted = target !== undefined && !ports.some(({ path }) => path === target);
  const shown = isUnlisted ? [...ports, { path: target, isLikelyProgrammer: false }] : ports;
  return (
    <div className="target-select">
      <Select
        label="Target"
        icon={target ? Usb : MonitorPlay}
        options={[
          { value: EMULATOR, label: 'Emulator' },
          ...shown.map((port) => ({ value: PORT_PREFIX + port.path, label: describePort(port) })),
          { value: OTHER, label: 'Another port…' },
        ]}
        value={target ? PORT_PREFIX + target : EMULATOR}
        onChange={(value) => void choose(value)}
      />
    </div>
  );
}
