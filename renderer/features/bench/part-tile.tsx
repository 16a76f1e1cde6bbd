import { Settings2 } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { descriptorOf, type Part, pinsOf, partTitle } from '../../../shared/bench/part.ts';
import { boardProblem } from '../../../shared/bench/wiring.ts';
import type { BoardId } from '../../../shared/boards/board-id.ts';
import { IconButton, showDialog } from '../../ui/index.ts';
import { isPowered, useRun, useBoardView } from '../../workspace/run/run-store.ts';
import { operatePart, usePartValue } from './bench-store.ts';
import { PartDialog } from './part-dialog.tsx';
import { viewOf } from './part-views.ts';

interface PartTileProps {
  part: Part;
  board: BoardId;
  colors: Map<string, string>;
}

function LiveDrawing({ part, name }: { part: Part; name: string }): ReactNode {
  const { Drawing } = viewOf(part.kind);
  const isLive = useRun(isPowered);
  const reading = useBoardView(useShallow(({ view }) => view?.bench.readings[part.id]));
  const value = usePartValue(part);
  return (
    <div className="part-drawing">
      <Drawing
        part={part}
        name={name}
        value={value}
        reading={isLive ? reading : undefined}
        onOperate={(wanted) => operatePart(part.id, wanted)}
      />
    </div>
  );
}

export function PartTile({ part, board, colors }: PartTileProps): ReactNode {
  const pins = pinsOf(part);
  const { leads } = descriptorOf(part.kind);
  const name = `${partTitle(part)} on ${pins.join(' and ')}`;
  const problem = boardProblem(part, board);

  function edit(): void {
    void showDialog((close) => <PartDialog part={part} close={close} />);
  }

  return (
    <li className={`part ${problem ? 'unconnected' : ''}`}>
      <div className="part-header">
        <span className="truncated spacer" title={`${partTitle(part)} (${part.id})`}>
          {partTitle(part)}
        </span>
        <IconButton label={`Change ${name}`} icon={Settings2} onPress={edit} />
      </div>
      {problem ? (
        <p className="part-problem">Not connected: {problem}.</p>
      ) : (
        <LiveDrawing part={part} name={name} />
      )}
      <div className="part-wires">
        {pins.map((pin, index) => (
          <span
            key={pin}
            className="wire-tag"
            style={{ '--wire': colors.get(pin) } as CSSProperties}
          >
            {leads[index].name} {pin}
          </span>
        ))}
      </div>
    </li>
  );
}
