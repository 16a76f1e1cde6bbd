import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import {
  descriptorOf,
  PART_KINDS,
  type PartKind,
  savedValueOf,
} from '../../../shared/bench/part.ts';
import { proposePart } from '../../../shared/bench/wiring.ts';
import { MAIN_BOARD } from '../../../shared/boards/board-name.ts';
import type { Command } from '../../platform/commands/command.ts';
import { createStore } from '../../platform/create-store.ts';
import { api } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';
import { Button } from '../../ui/index.ts';
import { useProject } from '../../workspace/project/project-store.ts';
import { viewOf } from './part-views.ts';

const useMenu = createStore({ isOpen: false });

export const addPartCommand: Command = {
  id: 'bench.addPart',
  title: 'Add a part to the bench',
  menu: 'Project',
  icon: Plus,
  isEnabled: () => useProject.getState().project?.settings !== undefined,
  run: () => useMenu.setState({ isOpen: true }),
};

function Thumbnail({ kind }: { kind: PartKind }): ReactNode {
  const { Drawing } = viewOf(kind);
  const part = proposePart(kind, 'wifi', []);
  return (
    <div className="part-drawing part-thumbnail" inert>
      {part && (
        <Drawing
          part={part}
          name={kind}
          value={savedValueOf(part) ?? 0}
          onOperate={() => undefined}
        />
      )}
    </div>
  );
}

export function AddPartMenu(): ReactNode {
  const { isOpen } = useMenu();
  return (
    <Aria.MenuTrigger isOpen={isOpen} onOpenChange={(open) => useMenu.setState({ isOpen: open })}>
      <Button icon={Plus}>Add part</Button>
      <Aria.Popover className="popover" placement="bottom end" offset={4}>
        <Aria.Menu className="option-list" autoFocus="first">
          {PART_KINDS.map((kind) => (
            <Aria.MenuItem
              key={kind}
              className="option part-choice"
              textValue={descriptorOf(kind).title}
              onAction={() => attempt(() => api.bench.addPart({ boardName: MAIN_BOARD, kind }))}
            >
              <Thumbnail kind={kind} />
              <span>
                <Aria.Text slot="label">{descriptorOf(kind).title}</Aria.Text>
                <Aria.Text slot="description" className="field-note">
                  {viewOf(kind).summary}
                </Aria.Text>
              </span>
            </Aria.MenuItem>
          ))}
        </Aria.Menu>
      </Aria.Popover>
    </Aria.MenuTrigger>
  );
}
