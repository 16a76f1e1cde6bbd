import { CircuitBoard } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import { BoardDrawing, drawingHeights } from '../../ui/board-drawing/board-drawing.tsx';
import { EmptyState } from '../../ui/index.ts';
import { DamagedSettingsFile } from '../../workspace/project/damaged-settings-file.tsx';
import { useProject } from '../../workspace/project/project-store.ts';
import { isPowered, useRun, useBoardView } from '../../workspace/run/run-store.ts';
import { useParts, wireColors } from './bench-store.ts';

export function LiveBoard(): ReactNode {
  const chosenBoard = useProject(({ project }) => project?.settings?.board);
  const board = useRun((run) => run.board) ?? chosenBoard;
  const isLive = useRun(isPowered);
  const pins = useBoardView(({ view }) => view?.pins);
  const wires = wireColors(useParts());
  if (!board) {
    return (
      <EmptyState icon={CircuitBoard} title="The board is not known">
        It appears here once <DamagedSettingsFile /> has been fixed.
      </EmptyState>
    );
  }
  const { whole, live } = drawingHeights(board);
  return (
    <div className="live-board" style={{ '--whole': whole, '--live': live } as CSSProperties}>
      <BoardDrawing board={board} states={isLive ? pins : undefined} wires={wires} />
    </div>
  );
}
