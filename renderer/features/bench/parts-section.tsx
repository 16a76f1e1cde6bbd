import { useEffect, useRef, type ReactNode } from 'react';
import { Notice } from '../../ui/index.ts';
import { pluralise } from '../../ui/wording.ts';
import { useProject } from '../../workspace/project/project-store.ts';
import { useRun } from '../../workspace/run/run-store.ts';
import { AddPartMenu } from './add-part.tsx';
import { useControls, useParts, wireColors } from './bench-store.ts';
import { PartTile } from './part-tile.tsx';
import './parts-section.css';

export function PartsSection(): ReactNode {
  const chosenBoard = useProject(({ project }) => project?.settings?.board);
  const runningBoard = useRun((run) => run.board);
  const parts = useParts();
  const saveFailure = useControls((controls) => controls.saveFailure);
  const list = useRef<HTMLUListElement>(null);
  const shownCount = useRef(parts.length);
  useEffect(() => {
    const isOneMore = parts.length === shownCount.current + 1;
    if (isOneMore) list.current?.lastElementChild?.scrollIntoView({ block: 'nearest' });
    shownCount.current = parts.length;
  }, [parts.length]);
  if (!chosenBoard) return null;
  const colors = wireColors(parts);
  return (
    <section className="parts" aria-label="Parts">
      <div className="parts-header">
        <span className="muted spacer">
          {parts.length === 0
            ? 'Nothing is wired to the pins.'
            : `${pluralise(parts.length, 'part')} on the bench`}
        </span>
        <AddPartMenu />
      </div>
      {saveFailure && (
        <Notice tone="warning">{`The positions of the parts are not saved. ${saveFailure}`}</Notice>
      )}
      <ul ref={list}>
        {parts.map((part) => (
          <PartTile key={part.id} part={part} board={runningBoard ?? chosenBoard} colors={colors} />
        ))}
      </ul>
    </section>
  );
}
