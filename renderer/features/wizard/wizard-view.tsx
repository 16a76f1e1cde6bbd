import { ListChecks, WandSparkles } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import type { Settings } from '../../../shared/settings/settings.ts';
import { Button, EmptyState, ToneIcon } from '../../ui/index.ts';
import { pluralise } from '../../ui/wording.ts';
import { DamagedSettingsFile } from '../../workspace/project/damaged-settings-file.tsx';
import { useProject } from '../../workspace/project/project-store.ts';
import { type WizardPage, pageOf, WIZARD_PAGES } from './pages.ts';
import { ReviewPage } from './review-page.tsx';
import type { Review } from './review.ts';
import { SettingsPage } from './settings-page.tsx';
import {
  focusPageList,
  REVIEW_PAGE,
  showReview,
  undoEntries,
  useReview,
  useWizard,
} from './wizard-store.ts';
import './wizard.css';

function PageMark({ page, review }: { page: WizardPage; review: Review }): ReactNode {
  const hasAny = (keys: Iterable<string>): boolean => [...keys].some((key) => pageOf(key) === page);
  if (hasAny(review.errors.keys())) return <ToneIcon tone="error" />;
  if (hasAny(review.warnings.keys())) return <ToneIcon tone="warning" />;
  return (
    hasAny(Object.keys(review.changes)) && (
      <span className="dirty-mark" role="img" aria-label="changed" />
    )
  );
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.key !== 'Enter' || !(event.target instanceof HTMLInputElement)) return;
  // Or the same key press would reach Apply.
  event.preventDefault();
  showReview();
}

function Wizard({ saved }: { saved: Settings }): ReactNode {
  const pageId = useWizard((wizard) => wizard.pageId);
  const review = useReview(saved);
  const page = WIZARD_PAGES.find(({ id }) => id === pageId);
  const count = Object.keys(review.changes).length;
  return (
    <Aria.Tabs
      className="wizard"
      orientation="vertical"
      selectedKey={pageId}
      onSelectionChange={(id) => useWizard.setState({ pageId: `${id}` })}
    >
      <Aria.TabList className="wizard-pages" aria-label="Wizard pages">
        {WIZARD_PAGES.map((each) => (
          <Aria.Tab key={each.id} id={each.id}>
            <each.icon aria-hidden />
            <span className="truncated spacer">{each.title}</span>
            <PageMark page={each} review={review} />
          </Aria.Tab>
        ))}
        <Aria.Tab id={REVIEW_PAGE}>
          <ListChecks aria-hidden />
          <span className="truncated spacer">Review and apply</span>
          {count > 0 && <span className="count">{count}</span>}
        </Aria.Tab>
      </Aria.TabList>
      <Aria.TabPanel key={pageId} id={pageId} className="wizard-page">
        {page ? (
          <div className="wizard-form" onKeyDownCapture={onKeyDown}>
            <SettingsPage page={page} review={review} />
          </div>
        ) : (
          <div className="wizard-form">
            <ReviewPage saved={saved} review={review} />
          </div>
        )}
      </Aria.TabPanel>
    </Aria.Tabs>
  );
}

function WithSettings({
  Content,
  otherwise,
}: {
  Content: (props: { saved: Settings }) => ReactNode;
  otherwise?: ReactNode;
}): ReactNode {
  const saved = useProject(({ project }) => project?.settings);
  return saved ? <Content saved={saved} /> : otherwise;
}

export function WizardView(): ReactNode {
  const damaged = (
    <EmptyState icon={WandSparkles} title="The settings cannot be read">
      They appear here once <DamagedSettingsFile /> has been fixed.
    </EmptyState>
  );
  return <WithSettings Content={Wizard} otherwise={damaged} />;
}

function Mark({ saved }: { saved: Settings }): ReactNode {
  const isChanged = Object.keys(useReview(saved).changes).length > 0;
  return isChanged && <span className="dirty-mark" role="img" aria-label="not applied" />;
}

export function UnappliedMark(): ReactNode {
  return <WithSettings Content={Mark} />;
}

function Buttons({ saved }: { saved: Settings }): ReactNode {
  const keys = Object.keys(useReview(saved).changes);
  const isReviewing = useWizard(({ pageId }) => pageId === REVIEW_PAGE);
  if (keys.length === 0) return null;
  function discard(): void {
    undoEntries(keys);
    focusPageList();
  }
  return (
    <>
      <Button variant="quiet" onPress={discard}>
        Discard
      </Button>
      {!isReviewing && (
        <Button variant="primary" onPress={showReview}>
          Review {pluralise(keys.length, 'change')}
        </Button>
      )}
    </>
  );
}

export function WizardActions(): ReactNode {
  return <WithSettings Content={Buttons} />;
}
