import { Check, ListChecks, Play, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeBoardChange } from '../../../shared/settings/pin-notes.ts';
import { settingAt } from '../../../shared/settings/setting-keys.ts';
import { SECRETS_FILE, type Settings } from '../../../shared/settings/settings.ts';
import { commandById } from '../../platform/commands/command-by-id.ts';
import { runCommand } from '../../platform/commands/command.ts';
import { attempt } from '../../platform/messages-store.ts';
import { Button, EmptyState, IconButton, Notice } from '../../ui/index.ts';
import { useProject } from '../../workspace/project/project-store.ts';
import { FIELDS, pageOf, WIZARD_PAGES } from './pages.ts';
import type { Review } from './review.ts';
import { BudgetMeter } from './settings-page.tsx';
import { applyChanges, focusPageList, showPage, undoEntries, useWizard } from './wizard-store.ts';
import { describeFiles, describeValue, describeFieldProblem } from './wording.ts';

interface ReviewProps {
  saved: Settings;
  review: Review;
}

function Problems({ review }: Pick<ReviewProps, 'review'>): ReactNode {
  return (['error', 'warning'] as const).flatMap((tone) =>
    [...review[`${tone}s`]].map(([key, message]) => {
      const page = pageOf(key);
      const show = page && (
        <Button onPress={() => showPage(page.id, `[data-key^="${key}"] :is(input, button)`)}>
          Show
        </Button>
      );
      return (
        <Notice key={key} tone={tone} actions={show}>
          {describeFieldProblem(key, message)}
        </Notice>
      );
    }),
  );
}

function Changes({ saved, review: { changes } }: ReviewProps): ReactNode {
  function undo(key: string): void {
    undoEntries([key]);
    focusPageList();
  }
  return (
    <table className="table changes" aria-label="Changes">
      <thead>
        <tr>
          <th>Setting</th>
          <th>Now</th>
          <th colSpan={2}>After Apply</th>
        </tr>
      </thead>
      <tbody>
        {FIELDS.filter(({ key }) => key in changes).map((field) => (
          <tr key={field.key}>
            <td>
              {field.label} <code className="muted">{field.key}</code>
            </td>
            <td className="muted">{describeValue(field, settingAt(saved, field.key))}</td>
            <td>
              {changes[field.key] === settingAt(saved, field.key)
                ? `Moved to ${SECRETS_FILE}`
                : describeValue(field, changes[field.key])}
            </td>
            <td>
              <IconButton
                label={`Undo ${field.label}`}
                icon={Undo2}
                onPress={() => undo(field.key)}
              />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function ReviewPage({ saved, review }: ReviewProps): ReactNode {
  const outcome = useWizard((wizard) => wizard.outcome);
  const exposedSecrets = useProject(({ project }) => project?.exposedSecrets);
  const { changes, errors, settings } = review;
  const keys = Object.keys(changes);
  if (keys.length === 0) {
    const run = (
      <Button icon={Play} onPress={() => runCommand(commandById('run.start'))}>
        Run with them
      </Button>
    );
    return (
      <>
        {outcome && (
          <Notice tone="success" actions={run}>
            The settings are saved. The next build uses them.
          </Notice>
        )}
        <Problems review={review} />
        <EmptyState icon={ListChecks} title="Nothing is waiting to be applied">
          What you change on the other pages is listed here before it is saved.
        </EmptyState>
      </>
    );
  }
  const changedBudgets = WIZARD_PAGES.filter(
    ({ budget }, index) =>
      budget &&
      WIZARD_PAGES.findIndex((page) => page.budget === budget) === index &&
      budget.of(saved).usedBytes !== budget.of(settings).usedBytes,
  );
  const applyAndRun = async (): Promise<void> => {
    if (await applyChanges(changes)) runCommand(commandById('run.start'));
  };
  return (
    <>
      <Problems review={review} />
      <Changes saved={saved} review={review} />
      {changedBudgets.map((page) => (
        <BudgetMeter key={page.id} page={page} review={review} />
      ))}
      {'board' in changes &&
        describeBoardChange(saved, settings.board).map((effect) => (
          <Notice key={effect} tone="warning">{`${effect}.`}</Notice>
        ))}
      {outcome?.failure && <Notice tone="error">{outcome.failure}</Notice>}
      <div className="wizard-buttons">
        <span className="field-note spacer">{describeFiles(keys, exposedSecrets)}</span>
        <Button
          variant="primary"
          icon={Check}
          isDisabled={errors.size > 0}
          onPress={() => attempt(() => applyChanges(changes))}
        >
          Apply
        </Button>
        <Button icon={Play} isDisabled={errors.size > 0} onPress={() => attempt(applyAndRun)}>
          Apply and run
        </Button>
      </div>
    </>
  );
}
