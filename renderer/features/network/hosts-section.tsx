import { ArrowRight, Ban, Pencil, Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import {
  formatEndpoint,
  FORWARD_ADDRESS,
  type HostMapping,
  parseEndpoint,
} from '../../../shared/network/lan-settings.ts';
import type { RefusedConnection } from '../../../shared/network/lan-status.ts';
import { attempt } from '../../platform/messages-store.ts';
import { Button, Dialog, IconButton, showDialog, TextField } from '../../ui/index.ts';
import { useNetwork } from '../../workspace/run/network-store.ts';
import { changeNetwork, mapHost, unresolvedRefusals } from './lan-actions.ts';
import { NetworkSection } from './section.tsx';

const nameOf = ({ name, port }: HostMapping): string => formatEndpoint(name, port);
const targetOf = ({ target, targetPort }: HostMapping): string =>
  formatEndpoint(target, targetPort);

function unmap(mapping: HostMapping): Promise<void> {
  const { hosts } = useNetwork.getState().settings;
  return changeNetwork({ hosts: hosts.filter((each) => nameOf(each) !== nameOf(mapping)) });
}

function HostDialog({ editing, close }: { editing?: HostMapping; close(): void }): ReactNode {
  const [name, setName] = useState(editing ? nameOf(editing) : '');
  const [target, setTarget] = useState(editing ? targetOf(editing) : FORWARD_ADDRESS);

  async function save(): Promise<void> {
    const [from, to] = [name, target].map(parseEndpoint);
    const mapping = { name: from.host, port: from.port, target: to.host, targetPort: to.port };
    await mapHost(mapping, editing);
    close();
  }

  return (
    <Dialog
      title="Map a host"
      onCancel={close}
      onSubmit={save}
      buttons={
        <>
          <Button onPress={close}>Cancel</Button>
          <Button variant="primary" type="submit" isDisabled={!name.trim() || !target.trim()}>
            Map
          </Button>
        </>
      }
    >
      <TextField
        label="What the firmware asks for"
        placeholder="example.com:80"
        description="A name or an address. Without a port, every port is mapped."
        autoFocus={!editing}
        value={name}
        onChange={setName}
      />
      <TextField
        label="What it reaches"
        description={`${FORWARD_ADDRESS} is this computer. Without a port, the port stays the same.`}
        autoFocus={editing !== undefined}
        value={target}
        onChange={setTarget}
      />
    </Dialog>
  );
}

function edit(mapping?: HostMapping): Promise<unknown> {
  return showDialog((close) => <HostDialog editing={mapping} close={() => close()} />);
}

function RefusalRow({
  refusal: { protocol, host, port, count },
}: {
  refusal: RefusedConnection;
}): ReactNode {
  const endpoint = formatEndpoint(host, port);
  const mapping = { name: host, port, target: FORWARD_ADDRESS };
  return (
    <li>
      <Ban className="tone-warning" aria-hidden />
      <code className="truncated" title={endpoint}>
        {endpoint}
      </code>
      <span className="muted spacer">
        {protocol === 'ping' ? protocol : protocol.toUpperCase()} refused
        {count > 1 && ` ×${count}`}
      </span>
      <Button
        aria-label={`Map ${endpoint} to this computer`}
        tooltip="Lead it to this computer"
        onPress={() => attempt(() => mapHost(mapping))}
      >
        Map
      </Button>
      <IconButton
        label={`Map ${endpoint} to another host`}
        icon={Pencil}
        onPress={() => edit(mapping)}
      />
    </li>
  );
}

function MappingRow({ mapping }: { mapping: HostMapping }): ReactNode {
  const name = nameOf(mapping);
  return (
    <li>
      <code className="truncated" title={name}>
        {name}
      </code>
      <ArrowRight className="muted" aria-label="is mapped to" />
      <code className="truncated spacer">{targetOf(mapping)}</code>
      <IconButton label={`Edit ${name}`} icon={Pencil} onPress={() => edit(mapping)} />
      <IconButton label={`Unmap ${name}`} icon={X} onPress={() => attempt(() => unmap(mapping))} />
    </li>
  );
}

export function HostsSection(): ReactNode {
  const state = useNetwork();
  const { access, hosts } = state.settings;
  return (
    <NetworkSection
      title="Hosts"
      hint={
        access === 'open'
          ? 'The firmware can reach any real host.'
          : 'The firmware reaches only the hosts that you map.'
      }
      action={<IconButton label="Map a host" icon={Plus} onPress={() => edit()} />}
      rows={[
        ...unresolvedRefusals(state).map((refusal) => (
          <RefusalRow
            key={`${refusal.protocol} ${refusal.host} ${refusal.port}`}
            refusal={refusal}
          />
        )),
        ...hosts.map((mapping) => <MappingRow key={nameOf(mapping)} mapping={mapping} />),
      ]}
    />
  );
}
