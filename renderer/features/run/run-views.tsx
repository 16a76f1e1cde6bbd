import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatPlace, type Diagnostic } from '../../../shared/diagnostic.ts';
import { CommandButton } from '../../platform/commands/command-button.tsx';
import { Button, IconButton, Notice } from '../../ui/index.ts';
import { useRun } from '../../workspace/run/run-store.ts';
import {
  pauseCommand,
  resetCommand,
  resumeCommand,
  runOnTargetCommand,
  stopCommand,
} from './run-commands.ts';
import { findCause, revealCause } from './trap-cause.ts';

export function RunControls(): ReactNode {
  const isPaused = useRun(({ status }) => status === 'paused');
  return (
    <>
      <CommandButton command={runOnTargetCommand} variant="primary">
        Run
      </CommandButton>
      <div className="toolbar-group">
        <CommandButton command={isPaused ? resumeCommand : pauseCommand} />
        <CommandButton command={resetCommand} />
        <CommandButton command={stopCommand} />
      </div>
    </>
  );
}

export function TrapBanner(): ReactNode {
  const diagnostics = useRun(({ end }) => end?.diagnostics);
  const [dismissed, setDismissed] = useState<Diagnostic[]>();
  if (!diagnostics?.length || diagnostics === dismissed) return null;
  const cause = findCause(diagnostics);
  return (
    <Notice
      tone="error"
      actions={
        <>
          {cause && <Button onPress={() => revealCause(diagnostics)}>{formatPlace(cause)}</Button>}
          <IconButton label="Dismiss" icon={X} onPress={() => setDismissed(diagnostics)} />
        </>
      }
    >
      <strong>The firmware has stopped:</strong> {diagnostics[0].message}
    </Notice>
  );
}
