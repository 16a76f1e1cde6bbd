import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatPlace, hasErrors, type Diagnostic } from '../../shared/diagnostic.ts';
import { revealPlace } from '../editor/open-file.ts';
import { EmptyState, Table, ToneIcon } from '../kit/index.ts';
import { attempt } from '../messages/messages-store.ts';
import { errorsFirst } from './errors-first.ts';
import { useProblems } from './problems-store.ts';
import './problems.css';

/** Nobody reads past this many, and drawing thousands would stall the window. */
const MAX_LISTED = 300;

const COLUMNS = [
  {
    title: 'Message',
    render: ({ severity, message }: Diagnostic) => (
      <span className={`problem ${severity}`}>
        <ToneIcon tone={severity} />
        {message}
      </span>
    ),
  },
  {
    title: 'Place',
    render: (problem: Diagnostic) => <span className="problem-place">{formatPlace(problem)}</span>,
  },
];

export function revealProblem({ file, line, column }: Diagnostic): void {
  if (file) attempt(() => revealPlace({ file, line, column }));
}

export function ProblemsPanel(): ReactNode {
  const { problems } = useProblems();
  if (problems.length === 0) {
    return (
      <EmptyState icon={CircleCheck} title="No problems">
        Errors and warnings appear here as you type, build and run.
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
