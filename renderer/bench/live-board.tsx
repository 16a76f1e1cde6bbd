import type { ReactNode } from 'react';
import { useProject } from '../project/project-store.ts';
import { isPowered, useRun, useSnapshot } from '../run/run-store.ts';
import { useParts, wireColors } from './bench-store.ts';
import { BoardDrawing } from './board-drawing.tsx';

export function LiveBoard(): ReactNode {
  const chosenBoard = useProject(({ project }) => project?.settings?.board);
  const board = useRun((run) => run.board) ?? chosenBoard;
  const isLive = useRun(isPowered);
  const pins = useSnapshot(({ snapshot }) => snapshot?.pins);
  const wires = wireColors(useParts());
  return (
    board && (
      <div className="live-board">
        <BoardDrawing board={board} states={isLive ? pins : undefined} wires={wires} />
      </div>
    )
  );
}
