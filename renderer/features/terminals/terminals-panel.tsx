import { Check, Clock, FileDown, Repeat } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import { PROGRAMMER_RX_PIN, PROGRAMMER_TX_PIN } from '../../../shared/boards/pins.ts';
import { LOGS_FOLDER } from '../../../shared/project.ts';
import {
  type TerminalTarget,
  type TerminalInfo,
  terminalTitle,
} from '../../../shared/terminals/terminal.ts';
import { CommandButton } from '../../platform/commands/command-button.tsx';
import { runCommand } from '../../platform/commands/command.ts';
import { api } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';
import { CloseMark } from '../../ui/tabs.tsx';
import { Toggle } from '../../ui/toggle.tsx';
import {
  clearCommand,
  closeTerminalCommand,
  configureTerminal,
  copyAllCommand,
  newTerminalCommand,
  searchCommand,
} from './terminal-commands.tsx';
import { TerminalView } from './terminal-view.tsx';
import { PROGRAMMER, selectedTerminal, selectTerminal, useTerminals } from './terminals-store.ts';
import './terminals.css';

function describe(target: TerminalTarget): string {
  if (target.kind === 'port') return target.path;
  if (target.kind !== 'emulator') return `${target.host}:${target.port}`;
  return target.line === PROGRAMMER
    ? `The emulated board: RX p${PROGRAMMER_RX_PIN}, TX p${PROGRAMMER_TX_PIN}`
    : `${terminalTitle(target)} of the emulated board`;
}

function TerminalTab({ info: { id, target, status, logPath } }: { info: TerminalInfo }): ReactNode {
  return (
    <Aria.Tab id={id} className="terminal-tab">
      <span className={`link-light ${status}`} role="img" aria-label={status} />
      <span className="truncated spacer" title={describe(target)}>
        {terminalTitle(target)}
      </span>
      {logPath && <FileDown className="tone-success" role="img" aria-label="logging" />}
      {id !== PROGRAMMER && (
        <CloseMark
          title={terminalTitle(target)}
          onClose={() => attempt(() => api.terminals.close({ id }))}
        />
      )}
    </Aria.Tab>
  );
}

function searchOnShortcut(event: KeyboardEvent): void {
  if (event.key !== 'f' || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  runCommand(searchCommand);
}

export function TerminalsPanel(): ReactNode {
  const terminals = useTerminals((state) => state.terminals);
  const selected = useTerminals(selectedTerminal);
  if (!selected) return null;
  const { id } = selected.info;
  return (
    <Aria.Tabs
      className="terminals"
      orientation="vertical"
      selectedKey={id}
      onSelectionChange={(key) => selectTerminal(String(key))}
    >
      <div
        className="terminal-list"
        onKeyDown={({ key }) => key === 'Delete' && runCommand(closeTerminalCommand)}
      >
        <Aria.TabList aria-label="Terminals">
          {terminals.map(({ info }) => (
            <TerminalTab key={info.id} info={info} />
          ))}
        </Aria.TabList>
        <CommandButton command={newTerminalCommand} variant="quiet">
          New terminal
        </CommandButton>
      </div>
      <Aria.TabPanel key={id} id={id} className="terminal">
        <div onKeyDown={searchOnShortcut}>
          <TerminalView {...selected} />
        </div>
      </Aria.TabPanel>
    </Aria.Tabs>
  );
}

export function TerminalActions(): ReactNode {
  const info = useTerminals((state) => selectedTerminal(state)?.info);
  const wasJustCopied = useTerminals((state) => state.wasJustCopied);
  if (!info) return null;
  const { id, logPath } = info;
  return (
    <>
      <Toggle
        label="Timestamps"
        icon={Clock}
        isOn={info.timestamps}
        onChange={(timestamps) => configureTerminal(id, { timestamps })}
      />
      <Toggle
        label="Local echo"
        icon={Repeat}
        isOn={info.echo}
        onChange={(echo) => configureTerminal(id, { echo })}
      />
      <Toggle
        label={
          logPath ? `Logging to ${logPath}` : `Log to a file in the project's ${LOGS_FOLDER} folder`
        }
        icon={FileDown}
        isOn={!!logPath}
        onChange={(isLogging) => attempt(() => api.terminals.setLogging({ id, isLogging }))}
      />
      <CommandButton command={searchCommand} />
      <CommandButton
        command={
          wasJustCopied ? { ...copyAllCommand, title: 'Copied', icon: Check } : copyAllCommand
        }
      />
      <CommandButton command={clearCommand} />
    </>
  );
}
