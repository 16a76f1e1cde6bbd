import { Eye, EyeOff } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import * as Aria from 'react-aria-components';
import { BOARD_IDS, BOARD_TITLES, type BoardId } from '../../../shared/boards/board-id.ts';
import { LAST_CHANNEL } from '../../../shared/network/wireless.ts';
import { settingAt, settingSchema } from '../../../shared/settings/setting-keys.ts';
import { SECRETS_FILE } from '../../../shared/settings/settings.ts';
import { udpBufferSizes } from '../../../shared/settings/sockets.ts';
import { isWep, WEP_KEY_BYTES, WEP_KEY_COUNT } from '../../../shared/settings/wifi.ts';
import { Button, Notice, Select, TextField } from '../../ui/index.ts';
import { Toggle } from '../../ui/toggle.tsx';
import { capitalised } from '../../ui/wording.ts';
import type { WizardField } from './pages.ts';
import { type FieldEntry, entryOf, type Review } from './review.ts';
import { setEntry, useWizard } from './wizard-store.ts';

interface ControlProps<Held extends FieldEntry> {
  field: WizardField;
  review: Review;
  entry: Held;
  description?: string;
  error?: string;
  onChange(entry: FieldEntry): void;
}

const BOARD_FACTS: Record<BoardId, string> = {
  wifi: '802.11b radio (MRF24WB). Joins an access point or an ad hoc network.',
  'wifi-g': '802.11g radio (MRF24WG), which can be an access point too. External flash.',
  ethernet: '10/100 Ethernet (ENC424J600). External flash, and a second connector.',
};

const CHANNELS = Array.from({ length: LAST_CHANNEL }, (_, index) => `${index + 1}`);

function Note({
  id,
  description,
  error,
}: {
  id: string;
  description?: string;
  error?: string;
}): ReactNode {
  return (
    <span id={id} className={`field-note ${error ? 'invalid' : ''}`}>
      {error ?? description}
    </span>
  );
}

function Switch({ field, entry, onChange, ...note }: ControlProps<boolean>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <Aria.Switch className="switch" isSelected={entry} onChange={onChange} aria-describedby={id}>
        <span className="switch-track" />
        {field.label}
      </Aria.Switch>
      <Note id={id} {...note} />
    </div>
  );
}

function Choice({ field, entry, description, error, onChange }: ControlProps<string>): ReactNode {
  const options = Object.entries(field.choices ?? {}).map(([value, label]) => ({ value, label }));
  return (
    <Select label={field.label} value={entry} {...{ options, description, error, onChange }} />
  );
}

function Text({ field, entry, description, error, onChange }: ControlProps<string>): ReactNode {
  const { label, placeholder } = field;
  return <TextField value={entry} {...{ label, placeholder, description, error, onChange }} />;
}

function Boards({ field, entry, onChange }: ControlProps<string>): ReactNode {
  return (
    <Aria.RadioGroup
      className="board-cards"
      aria-label={field.label}
      value={entry}
      onChange={onChange}
    >
      {BOARD_IDS.map((board) => (
        <Aria.Radio key={board} value={board} className="board-card">
          <strong>{BOARD_TITLES[board]}</strong>
          <span className="field-note">{BOARD_FACTS[board]}</span>
        </Aria.Radio>
      ))}
    </Aria.RadioGroup>
  );
}

function Secret({ field, review, entry, error, onChange }: ControlProps<string>): ReactNode {
  const [isShown, setIsShown] = useState(false);
  const { security } = review.settings.wifi;
  const form = isWep(security)
    ? `Up to ${WEP_KEY_COUNT} keys of ${2 * WEP_KEY_BYTES[security]} hexadecimal digits, with commas between.`
    : 'A passphrase. The PC derives the key, which saves 30 s at each connection.';
  return (
    <TextField
      label={field.label}
      type={isShown ? 'text' : 'password'}
      autoComplete="off"
      value={entry}
      onChange={onChange}
      error={error}
      description={`${form} Kept in ${SECRETS_FILE}.`}
      action={
        <Toggle
          label="Show the key"
          icon={isShown ? EyeOff : Eye}
          isOn={isShown}
          onChange={setIsShown}
        />
      }
    />
  );
}

function Channels({ field, entry, error, onChange }: ControlProps<string[]>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <span className="field-label">{field.label}</span>
      <Aria.ToggleButtonGroup
        className="channels"
        aria-label={field.label}
        aria-describedby={id}
        selectionMode="multiple"
        selectedKeys={entry}
        onSelectionChange={(chosen) => onChange(CHANNELS.filter((channel) => chosen.has(channel)))}
      >
        {CHANNELS.map((channel) => (
          <Aria.ToggleButton key={channel} id={channel} className="button toggle plain">
            {channel}
          </Aria.ToggleButton>
        ))}
      </Aria.ToggleButtonGroup>
      <Note
        id={id}
        description="The channels to search. With none chosen, all are."
        error={error}
      />
    </div>
  );
}

function UdpSizes({ review, entry, error, onChange }: ControlProps<string[]>): ReactNode {
  const id = useId();
  const inUse = udpBufferSizes(review.settings.udp).map(String);
  const texts = [...entry, ...inUse.slice(entry.length)];
  // A size that is refused stays in sight, even if its socket has been taken away.
  const shown = error ? texts : texts.slice(0, inUse.length);
  return (
    <div className="field">
      <div className="udp-sizes">
        {shown.map((text, index) => (
          <TextField
            key={index}
            label={`Socket ${index + 1} buffer`}
            aria-describedby={id}
            value={text}
            onChange={(typed) => onChange(texts.map((old, at) => (at === index ? typed : old)))}
          />
        ))}
      </div>
      <Note
        id={id}
        description="Bytes that each socket can hold until they are read."
        error={error}
      />
    </div>
  );
}

/** The table's headings label it, and the page shows its error below the table. */
function Cell({ field, entry, error, onChange }: ControlProps<string>): ReactNode {
  return (
    <Aria.TextField
      className="field-row"
      aria-label={field.label}
      aria-describedby={error && `${field.key}-error`}
      value={entry}
      onChange={onChange}
      isInvalid={!!error}
      validationBehavior="aria"
    >
      <Aria.Input className="input" inputMode="numeric" />
    </Aria.TextField>
  );
}

const CONTROLS = {
  boards: Boards,
  secret: Secret,
  channels: Channels,
  udpSizes: UdpSizes,
  cell: Cell,
};

export function FieldControl({ field, review }: { field: WizardField; review: Review }): ReactNode {
  const { key, control, choices } = field;
  const entry =
    useWizard(({ entries }) => entries[key]) ?? entryOf(settingAt(review.settings, key));
  const plain = typeof entry === 'boolean' ? Switch : choices ? Choice : Text;
  const Control = (control ? CONTROLS[control] : plain) as (
    props: ControlProps<FieldEntry>,
  ) => ReactNode;
  const [error, warning] = [review.errors.get(key), review.warnings.get(key)];
  return (
    <div
      className="setting"
      data-control={control}
      data-key={key}
      data-changed={key in review.changes || undefined}
    >
      <Control
        {...{ field, review, entry }}
        description={settingSchema(key).description}
        error={error && `${capitalised(error)}.`}
        onChange={(changed) => setEntry(key, changed)}
      />
      {warning && (
        <Notice
          tone="warning"
          actions={
            control === 'secret' && <Button onPress={() => setEntry(key, entry)}>Move it</Button>
          }
        >
          {`${field.label} ${warning}.`}
        </Notice>
      )}
    </div>
  );
}
