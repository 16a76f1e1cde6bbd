import { type ReactNode, useEffect, useState } from 'react';
import { labelProblem } from '../../../shared/pinout/labels.ts';
import { functionsOf } from '../../../shared/pinout/pin-functions.ts';
import { pinOf } from '../../../shared/pinout/plan.ts';
import { plannedUse } from '../../../shared/pinout/routing.ts';
import { notesOn } from '../../../shared/settings/pin-notes.ts';
import type { Settings } from '../../../shared/settings/settings.ts';
import { useFieldCommit } from '../../platform/commands/field-commits.ts';
import { api } from '../../platform/host/api.ts';
import { describeError } from '../../ui/describe-error.ts';
import { Select, TextField, ToneIcon } from '../../ui/index.ts';
import { onSettingsChanged } from '../../workspace/project/project-store.ts';
import { pinCapabilities } from './pin-table.tsx';
import { changePlan, applyPlanEdits, type PinRow } from './pinout-store.ts';

const UNPLANNED = 'unplanned';

function LabelField({ pin, label = '' }: { pin: string; label?: string }): ReactNode {
  /** What has been typed and not yet taken. */
  const [draft, setDraft] = useState<string>();
  const [refusal, setRefusal] = useState<string>();
  const typed = draft?.trim();
  const problem = typed ? labelProblem(typed) : undefined;

  const commit = useFieldCommit(typed !== undefined && !problem && !refusal, () =>
    changePlan(() => api.pinout.edit([{ pin, label: typed || null }])).then(
      () => setDraft((now) => (now === draft ? undefined : now)),
      (error: unknown) => setRefusal(describeError(error)),
    ),
  );
  useEffect(() => onSettingsChanged(() => setRefusal(undefined)), []);

  function type(text?: string): void {
    setDraft(text);
    setRefusal(undefined);
  }

  return (
    <TextField
      label="Label"
      placeholder="A name to use in C"
      value={draft ?? label}
      error={problem ? describeError(problem) : refusal}
      onChange={type}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === 'Enter') commit();
        if (event.key === 'Escape') type(undefined);
      }}
    />
  );
}

export function PinInspector({ row, settings }: { row: PinRow; settings: Settings }): ReactNode {
  const { pin, live } = row;
  const options = functionsOf(pin).map(({ name, title, signal }) => {
    const holder = (signal && pinOf(settings.pins, name)) ?? pin.name;
    return { value: name, label: holder === pin.name ? title : `${title} (from ${holder})` };
  });
  const unplanned = `Default: ${plannedUse({ pin }, settings.pins).title}`;
  const notes = notesOn(row, settings);
  if (live?.origin === 'code') {
    notes.unshift({
      severity: 'note',
      message: `The running code has set this pin itself, by IOInit or a register: ${live.title}.`,
    });
  }
  return (
    <section className="pin-inspector" aria-label={`Pin ${pin.name}`} tabIndex={-1}>
      <p>
        <strong>{pin.name}</strong>{' '}
        <span className="field-note">
          {pin.port.name}, {pinCapabilities(pin)}
        </span>
      </p>
      <Select
        label="Function"
        options={[{ value: UNPLANNED, label: unplanned }, ...options]}
        value={row.function?.name ?? UNPLANNED}
        onChange={(name) =>
          applyPlanEdits({ pin: pin.name, function: name === UNPLANNED ? null : name })
        }
      />
      <LabelField key={pin.name} pin={pin.name} label={row.label} />
      <ul>
        {notes.map(({ severity, message }) => (
          <li key={message}>
            <ToneIcon tone={severity} />
            {message}
          </li>
        ))}
      </ul>
    </section>
  );
}
