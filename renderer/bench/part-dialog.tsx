import { Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { MAX_LABEL_LENGTH } from '../../shared/bench/part-fields.ts';
import { factsOf, type Part, pinsOf, settingOf, titleOf } from '../../shared/bench/part.ts';
import { boardProblem, pinsForLead, wiringProblem } from '../../shared/bench/wiring.ts';
import type { BoardId } from '../../shared/boards/board-id.ts';
import { Button, Dialog, Notice, Select, TextField } from '../kit/index.ts';
import { attempt } from '../messages/messages-store.ts';
import { useProject } from '../project/project-store.ts';
import { changePart, removePart, useParts } from './bench-store.ts';
import { viewOf } from './part-views.ts';
import type { PartField } from './parts/part-view.ts';

/** Each lead offers the pins that can take it, and says what is on them already. */
function leadFields(part: Part, board: BoardId, others: Part[]): PartField[] {
  return factsOf(part.kind).leads.map((lead) => ({
    key: lead.key,
    label: lead.name ?? (lead.isAnalog ? 'Analog pin' : 'Pin'),
    options: pinsForLead(board, lead).map(({ name, adcChannel, customaryUse }) => {
      const users = others.filter((other) => pinsOf(other).includes(name)).map(titleOf);
      const note =
        users.length > 0
          ? `has ${users.join(', ')}`
          : adcChannel
            ? `ADC channel ${adcChannel}`
            : customaryUse;
      return [name, note ? `${name} · ${note}` : name];
    }),
  }));
}

function FieldSelect({
  field,
  value,
  onChange,
}: {
  field: PartField;
  value: unknown;
  onChange(value: unknown): void;
}): ReactNode {
  const { label, options } = field;
  const offered = options.map(([option, text]) => ({ value: String(option), label: text }));
  // The file may hold a value that is not on offer.
  if (!options.some(([option]) => option === value))
    offered.push({ value: String(value), label: String(value) });
  return (
    <Select
      label={label}
      options={offered}
      value={String(value)}
      onChange={(text) => onChange(options.find(([option]) => String(option) === text)?.[0])}
    />
  );
}

export function PartDialog({ part, close }: { part: Part; close(): void }): ReactNode {
  const board = useProject(({ project }) => project?.settings?.board) ?? 'wifi';
  const others = useParts().filter(({ id }) => id !== part.id);
  const [changes, setChanges] = useState({});
  const draft: Part = { ...part, ...changes };
  const change = (key: string, value: unknown): void => setChanges({ ...changes, [key]: value });
  const problem = boardProblem(draft, board) ?? wiringProblem(draft, others);
  const { title } = factsOf(part.kind);

  function remove(): void {
    close();
    attempt(() => removePart(part.id));
  }

  return (
    <Dialog
      title={`${title} (${part.id})`}
      onCancel={close}
      onSubmit={() => changePart(part.id, changes).then(() => close())}
      buttons={
        <>
          <Button icon={Trash2} onPress={remove}>
            Remove
          </Button>
          <span className="spacer" />
          <Button onPress={() => close()}>Cancel</Button>
          <Button variant="primary" type="submit" isDisabled={!!problem}>
            Apply
          </Button>
        </>
      }
    >
      <div className="part-fields">
        <TextField
          label="Label"
          autoFocus
          placeholder={title}
          maxLength={MAX_LABEL_LENGTH}
          value={draft.label ?? ''}
          onChange={(label) => change('label', label || undefined)}
        />
        {[...leadFields(part, board, others), ...viewOf(part.kind).fields].map((field) => (
          <FieldSelect
            key={field.key}
            field={field}
            value={settingOf(draft, field.key)}
            onChange={(value) => change(field.key, value)}
          />
        ))}
      </div>
      {problem && <Notice tone="error">It cannot be wired so: {problem}.</Notice>}
    </Dialog>
  );
}
