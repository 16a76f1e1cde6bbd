import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatPlace, hasErrors, type Diagnostic } from '../../../shared/diagnostic.ts';
import { attempt } from '../../platform/messages-store.ts';
import { EmptyState, Table, ToneIcon } from '../../ui/index.ts';
import { useBuildInputs } from '../../workspace/build/inputs-store.ts';
import { errorsFirst } from '../../workspace/problems/errors-first.ts';
import { type Problem, useProblems } from '../../workspace/problems/problems-store.ts';
import { revealPlace } from '../../workspace/tabs/open-file.ts';
import { openTool } from '../../workspace/tabs/tabs-store.ts';
import './problems.css';

/** Nobody reads past this many, and drawing thousands would stall the window. */
const MAX_LISTED = 300;

const isOverflow = ({ message }: Diagnostic): boolean => {
  const { build } = useBuildInputs.getState();
  return build?.status === 'failed' && build.overflow?.message === message;
};

const COLUMNS = [
  {
    title: 'Message',
    render: ({ severity, message, outdatedSource }: Problem) => (
      <span className={`problem ${severity} ${outdatedSource ? 'outdated' : ''}`}>
        <ToneIcon tone={severity} />
        <span>
          {message}
          {outdatedSource && severity !== 'note' && (
            <em> (from the last {outdatedSource}; the project has changed since)</em>
          )}
        </span>
      </span>
    ),
  },
  {
    title: 'Place',
    render: (problem: Diagnostic) => (
      <span className="source-place">{isOverflow(problem) ? 'Memory' : formatPlace(problem)}</span>
    ),
  },
];

function revealProblem(problem: Diagnostic): void {
  const { file, line, column } = problem;
  if (isOverflow(problem)) openTool('memory');
  else if (file) attempt(() => revealPlace({ file, line, column }));
}

export function ProblemsPanel(): ReactNode {
  const { problems } = useProblems();
  const isBuilt = useBuildInputs(({ build, isBuildOutdated }) => !!build && !isBuildOutdated);
  if (problems.length === 0) {
    return (
      <EmptyState icon={CircleCheck} title={isBuilt ? 'No problems' : 'No problems so far'}>
        {isBuilt
          ? 'Errors and warnings appear here as you type, build and run.'
          : 'Files are checked as you type. A build checks the whole project.'}
      </EmptyState>
    );
  }
  const rows = errorsFirst(problems).slice(0, MAX_LISTED);
  return (
    <>
      <Table label="Problems" columns={COLUMNS} rows={rows} onRowAction={revealProblem} />
      {rows.length < problems.length && (
        <p className="problems-rest">{problems.length - rows.length} more are not listed.</p>
      )}
    </>
  );
}

export function ProblemsBadge(): ReactNode {
  const { problems } = useProblems();
  const count = problems.filter(({ severity }) => severity !== 'note').length;
  return (
    count > 0 && <span className={`count ${hasErrors(problems) ? 'error' : ''}`}>{count}</span>
  );
}
