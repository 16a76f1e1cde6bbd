import { Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { MAX_LABEL_LENGTH } from '../../../shared/bench/part-fields.ts';
import { descriptorOf, type Part, settingOf } from '../../../shared/bench/part.ts';
import {
  boardProblem,
  describePinUse,
  pinsForLead,
  wiringProblem,
} from '../../../shared/bench/wiring.ts';
import type { BoardId } from '../../../shared/boards/board-id.ts';
import { MAIN_BOARD } from '../../../shared/boards/board-name.ts';
import type { PinPlan } from '../../../shared/pinout/plan.ts';
import { api } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';
import { Button, Dialog, Notice, Select, TextField } from '../../ui/index.ts';
import { useProject } from '../../workspace/project/project-store.ts';
import { useParts } from './bench-store.ts';
import { viewOf } from './part-views.ts';
import type { PartField } from './parts/part-view.ts';

/** Each lead offers the pins that can take it, and says what is on them already. */
function leadFields(part: Part, board: BoardId, plan: PinPlan, others: Part[]): PartField[] {
  return descriptorOf(part.kind).leads.map((lead) => ({
    key: lead.key,
    label: lead.name ?? (lead.isAnalog ? 'Analog pin' : 'Pin'),
    options: pinsForLead(board, lead).map((pin) => {
      const use = describePinUse(pin, plan, others);
      return [pin.name, use ? `${pin.name} · ${use}` : pin.name];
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
  const { board = 'wifi', pins = {} } = useProject(({ project }) => project?.settings) ?? {};
  const others = useParts().filter(({ id }) => id !== part.id);
  const [changes, setChanges] = useState({});
  const draft: Part = { ...part, ...changes };
  const change = (key: string, value: unknown): void => setChanges({ ...changes, [key]: value });
  const problem = boardProblem(draft, board) ?? wiringProblem(draft, others);
  const { title } = descriptorOf(part.kind);

  function remove(): void {
    close();
    attempt(() => api.bench.removePart({ boardName: MAIN_BOARD, id: part.id }));
  }

  return (
    <Dialog
      title={`${title} (${part.id})`}
      onCancel={close}
      onSubmit={() =>
        api.bench.changePart({ boardName: MAIN_BOARD, id: part.id, changes }).then(() => close())
      }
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
          onChange={(label) => change('label', label || null)}
        />
        {[...leadFields(part, board, pins, others), ...viewOf(part.kind).fields].map((field) => (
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
