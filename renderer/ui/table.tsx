import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';

interface TableProps<Row> {
  label: string;
  /** The first column names the row. */
  columns: { title: string; render(row: Row): ReactNode }[];
  rows: readonly Row[];
  /** Runs on a click or Enter. */
  onRowAction?(row: Row): void;
}

export function Table<Row>({ label, columns, rows, onRowAction }: TableProps<Row>): ReactNode {
  return (
    <Aria.Table
      className="table"
      aria-label={label}
      onRowAction={onRowAction && ((key) => onRowAction(rows[Number(key)]))}
    >
      <Aria.TableHeader>
        {columns.map(({ title }, index) => (
          <Aria.Column key={title} isRowHeader={index === 0}>
            {title}
          </Aria.Column>
        ))}
      </Aria.TableHeader>
      <Aria.TableBody>
        {rows.map((row, index) => (
          <Aria.Row key={index} id={String(index)}>
            {columns.map(({ title, render }) => (
              <Aria.Cell key={title}>{render(row)}</Aria.Cell>
            ))}
          </Aria.Row>
        ))}
      </Aria.TableBody>
    </Aria.Table>
  );
}
