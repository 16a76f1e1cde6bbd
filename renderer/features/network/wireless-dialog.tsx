import { Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import {
  MAX_WIRELESS_NETWORKS,
  type WirelessNetwork,
  wirelessNetworkSchema,
} from '../../../shared/network/wireless.ts';
import { Button, Dialog, IconButton, Select, showDialog, TextField } from '../../ui/index.ts';
import { useNetwork } from '../../workspace/run/network-store.ts';
import { changeNetwork } from './lan-actions.ts';

const SECURITIES = [
  { value: 'open', label: 'Open' },
  { value: 'wep', label: 'WEP' },
  { value: 'wpa', label: 'WPA' },
  { value: 'wpa2', label: 'WPA2' },
] as const;
const OTHER_NAMES = [
  { value: 'join', label: 'Joins, with any key' },
  { value: 'refuse', label: 'Finds no such network' },
] as const;
const CHANNELS = Array.from({ length: 14 }, (_, index) => {
  const channel = String(index + 1);
  return { value: channel, label: channel };
});
const SIGNALS = Array.from({ length: 10 }, (_, index) => {
  const percent = String(100 - 10 * index);
  return { value: percent, label: `${percent} %` };
});
const NEW_NETWORK: WirelessNetwork = {
  ssid: '',
  security: 'wpa2',
  key: '',
  channel: 6,
  signalPercent: 80,
};

interface RowProps {
  network: WirelessNetwork;
  onChange(network: WirelessNetwork): void;
  onRemove(): void;
}

function NetworkRow({ network, onChange, onRemove }: RowProps): ReactNode {
  const { ssid, security, key, channel, signalPercent } = network;
  const change = (changes: Partial<WirelessNetwork>): void => onChange({ ...network, ...changes });
  const issues = wirelessNetworkSchema.safeParse(network).error?.issues ?? [];
  const errorOf = (field: 'ssid' | 'key'): string | undefined =>
    issues.find(({ path }) => path[0] === field)?.message;
  const isOpen = security === 'open';
  return (
    <div className="wireless-row" role="group" aria-label={ssid || 'New network'}>
      <TextField
        label="Name"
        value={ssid}
        onChange={(ssid) => change({ ssid })}
        error={errorOf('ssid')}
      />
      <Select
        label="Security"
        options={SECURITIES}
        value={security}
        onChange={(security) => change({ security })}
      />
      <TextField
        label="Key"
        isDisabled={isOpen}
        placeholder={isOpen ? 'None' : undefined}
        maxLength={64}
        value={isOpen ? '' : key}
        onChange={(key) => change({ key })}
        error={errorOf('key')}
      />
      <Select
        label="Channel"
        options={CHANNELS}
        value={String(channel)}
        onChange={(value) => change({ channel: Number(value) })}
      />
      <Select
        label="Signal"
        options={SIGNALS}
        value={String(signalPercent)}
        onChange={(value) => change({ signalPercent: Number(value) })}
      />
      <IconButton label="Remove this network" icon={X} onPress={onRemove} />
    </div>
  );
}

function WirelessDialog({ close }: { close(): void }): ReactNode {
  const { settings, status } = useNetwork();
  const [networks, setNetworks] = useState(settings.networks);
  const [acceptsAnyNetwork, setAcceptsAnyNetwork] = useState(settings.acceptsAnyNetwork);
  const isValid = networks.every((network) => wirelessNetworkSchema.safeParse(network).success);

  /** The firmware's own network is the one that most users come to give a key. */
  function add(): void {
    const { ssid = '' } = status?.link.network ?? status?.link.rejection ?? {};
    const isListed = networks.some((network) => network.ssid === ssid);
    setNetworks([...networks, { ...NEW_NETWORK, ssid: isListed ? '' : ssid }]);
  }

  async function save(): Promise<void> {
    await changeNetwork({ networks, acceptsAnyNetwork });
    close();
  }

  return (
    <Dialog
      title="Wi-Fi networks in range"
      onCancel={close}
      onSubmit={save}
      buttons={
        <>
          <Button icon={Plus} onPress={add} isDisabled={networks.length >= MAX_WIRELESS_NETWORKS}>
            Add a network
          </Button>
          <span className="spacer" />
          <Button onPress={close}>Cancel</Button>
          <Button variant="primary" type="submit" isDisabled={!isValid}>
            Apply
          </Button>
        </>
      }
    >
      <p className="muted">A scan finds these, and each lets in only firmware that has its key.</p>
      <div className="wireless-rows">
        {networks.map((network, index) => (
          <NetworkRow
            key={index}
            network={network}
            onChange={(changed) => setNetworks(networks.with(index, changed))}
            onRemove={() => setNetworks(networks.toSpliced(index, 1))}
          />
        ))}
      </div>
      <Select
        label="Firmware that asks for another name"
        options={OTHER_NAMES}
        value={acceptsAnyNetwork ? 'join' : 'refuse'}
        onChange={(value) => setAcceptsAnyNetwork(value === 'join')}
      />
    </Dialog>
  );
}

export function editWirelessNetworks(): Promise<unknown> {
  return showDialog((close) => <WirelessDialog close={() => close()} />);
}
