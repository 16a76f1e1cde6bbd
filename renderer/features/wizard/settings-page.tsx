import type { ReactNode } from 'react';
import { settingSchema } from '../../../shared/settings/setting-keys.ts';
import { EmptyState, Meter, Notice } from '../../ui/index.ts';
import { capitalised } from '../../ui/wording.ts';
import { FieldControl } from './controls.tsx';
import { type WizardPage, pageOf, TCP_COLUMNS, TCP_POOL_NAMES } from './pages.ts';
import type { Review } from './review.ts';
import { describeFieldProblem } from './wording.ts';

interface PageProps {
  page: WizardPage;
  review: Review;
}

export function BudgetMeter({ page: { budget }, review }: PageProps): ReactNode {
  if (!budget) return null;
  const { usedBytes, limitBytes } = budget.of(review.settings);
  const left = limitBytes - usedBytes;
  const rest = left < 0 ? `${-left} too many` : `${left} free`;
  return (
    <div className={`budget ${left < 0 ? 'exceeded' : ''}`}>
      <Meter
        label={budget.label}
        value={usedBytes}
        max={limitBytes}
        text={`${usedBytes} of ${limitBytes} bytes, ${rest}`}
      />
    </div>
  );
}

function TcpTable({ page, review }: PageProps): ReactNode {
  const parts = page.budget?.of(review.settings).parts;
  return (
    <table className="tcp-table">
      <thead>
        <tr>
          {['pool', ...Object.values(TCP_COLUMNS), 'takes'].map((title) => (
            <th key={title}>{capitalised(title)}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {Object.entries(TCP_POOL_NAMES).map(([pool, name]) => (
          <tr key={pool}>
            <th scope="row" title={settingSchema(`tcp.${pool}`).description}>
              {name}
            </th>
            {page.fields
              .filter(({ key }) => key.startsWith(`tcp.${pool}.`))
              .map((field) => (
                <td key={field.key}>
                  <FieldControl field={field} review={review} />
                </td>
              ))}
            <td className="muted">{parts?.find(({ key }) => key === `tcp.${pool}`)?.bytes ?? 0}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function SettingsPage({ page, review }: PageProps): ReactNode {
  const { settings, errors, warnings, changes } = review;
  const fields = page.fields.filter(
    ({ key, matters }) =>
      (matters?.(settings) ?? true) || errors.has(key) || warnings.has(key) || key in changes,
  );
  if (fields.length === 0) {
    return (
      <EmptyState icon={page.icon} title="Nothing to set for this board">
        {page.whenIdle}
      </EmptyState>
    );
  }
  const showsOwnError = (key: string): boolean =>
    fields.some((field) => field.key === key && field.control !== 'cell');
  const otherErrors = [...errors].filter(([key]) => pageOf(key) === page && !showsOwnError(key));
  return (
    <>
      <BudgetMeter page={page} review={review} />
      {page.id === 'tcp' ? (
        <TcpTable page={page} review={review} />
      ) : (
        <div className="settings">
          {fields.map((field) => (
            <FieldControl key={field.key} field={field} review={review} />
          ))}
        </div>
      )}
      {otherErrors.map(([key, message]) => (
        <div key={key} id={`${key}-error`} className="page-error">
          <Notice tone="error">{describeFieldProblem(key, message)}</Notice>
        </div>
      ))}
    </>
  );
}
