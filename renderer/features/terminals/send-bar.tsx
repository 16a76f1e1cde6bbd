import { CornerDownLeft, Plug, Unplug } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { Input } from 'react-aria-components';
import { LINE_ENDINGS } from '../../../shared/terminals/terminal.ts';
import { api } from '../../platform/host/api.ts';
import { preferences } from '../../platform/host/preferences.ts';
import { attempt } from '../../platform/messages-store.ts';
import { IconButton, Select } from '../../ui/index.ts';
import { Segments } from '../../ui/toggle.tsx';
import { PortBaudRate } from './baud-rate.tsx';
import { readHexBytes, addToHistory } from './send-line.ts';
import { configureTerminal } from './terminal-commands.tsx';
import type { OpenTerminal } from './terminals-store.ts';

const HISTORY_KEY = 'terminal.history';
const VIEWS = [
  { value: 'text', label: 'Text' },
  { value: 'hex', label: 'Hex' },
  { value: 'plot', label: 'Plot' },
] as const;
const ENDINGS = [
  { value: 'none', label: 'None' },
  { value: 'cr', label: 'CR' },
  { value: 'lf', label: 'LF' },
  { value: 'crlf', label: 'CR LF' },
] as const;

const readHistory = (): string[] => JSON.parse(preferences.getItem(HISTORY_KEY) ?? '[]');

function SendLine({ info, client }: OpenTerminal): ReactNode {
  const { id, view, lineEnding, status } = info;
  const draft = client.useView((state) => state.draft);
  /** How far back in the history the field is; -1 is the draft. */
  const [age, setAge] = useState(-1);
  const line = readHistory()[age] ?? draft;

  function type(text: string): void {
    client.useView.setState({ draft: text });
    setAge(-1);
  }

  function send(): Promise<void> {
    const bytes =
      view === 'hex'
        ? readHexBytes(line)
        : new TextEncoder().encode(line + LINE_ENDINGS[lineEnding]);
    // A line that cannot go stays in the field, and the host says why.
    if (status === 'open') type('');
    if (status === 'open')
      preferences.setItem(HISTORY_KEY, JSON.stringify(addToHistory(readHistory(), line)));
    return api.terminals.send({ id, bytes });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && !event.nativeEvent.isComposing) attempt(send);
    else if (event.key === 'ArrowUp') setAge(Math.min(age + 1, readHistory().length - 1));
    else if (event.key === 'ArrowDown') setAge(Math.max(age - 1, -1));
    else return;
    event.preventDefault();
  }

  return (
    <Input
      className="input send-line"
      aria-label="Line to send"
      placeholder={view === 'hex' ? 'Send bytes: 48 65 0D' : 'Send a line (↑ for history)'}
      spellCheck={false}
      value={line}
      onChange={({ target }) => type(target.value)}
      onKeyDown={onKeyDown}
    />
  );
}

export function SendBar({ info, client }: OpenTerminal): ReactNode {
  const { id, target, status } = info;
  const isClosed = status === 'closed';
  return (
    <div className="send-bar">
      <SendLine info={info} client={client} />
      <Select
        label="Line ending"
        icon={CornerDownLeft}
        options={ENDINGS}
        value={info.lineEnding}
        onChange={(lineEnding) => configureTerminal(id, { lineEnding })}
      />
      {target.kind === 'port' && <PortBaudRate id={id} baudRate={target.baudRate} />}
      <Segments
        label="Show as"
        options={VIEWS}
        value={info.view}
        onChange={(view) => configureTerminal(id, { view })}
      />
      {target.kind !== 'emulator' && (
        <IconButton
          label={isClosed ? 'Connect' : 'Disconnect'}
          icon={isClosed ? Plug : Unplug}
          onPress={() => attempt(() => api.terminals.setConnected({ id, isConnected: isClosed }))}
        />
      )}
    </div>
  );
}
