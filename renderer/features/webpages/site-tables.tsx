import type { ReactNode } from 'react';
import { formatPlace, type SourcePlace } from '../../../shared/diagnostic.ts';
import type { SiteFile, SiteReport, SiteVariable } from '../../../shared/web-pages.ts';
import { attempt } from '../../platform/messages-store.ts';
import { Table, ToneIcon } from '../../ui/index.ts';
import { formatByteSize } from '../../ui/wording.ts';
import { revealPlace } from '../../workspace/tabs/open-file.ts';

const MAX_USES_SHOWN = 4;
/** A table of thousands of rows would stall the window, and no board holds such a site. */
const MAX_ROWS = 500;

const FORMS: Record<SiteFile['form'], string> = {
  plain: 'As it is',
  gzip: 'Compressed',
  dynamic: 'With variables',
};

/** A place within the folder of pages is shown without the folder. */
export function PlaceLink({ place, site }: { place: SourcePlace; site: SiteReport }): ReactNode {
  const prefix = `${site.origin?.path}/`;
  const file = place.file.startsWith(prefix) ? place.file.slice(prefix.length) : place.file;
  const text = formatPlace({ file, line: place.line });
  if (place.file === site.origin?.path) return <span className="muted">{text}</span>;
  return (
    <button className="web-link" onClick={() => attempt(() => revealPlace(place))}>
      {text}
    </button>
  );
}

function Omitted({ count }: { count: number }): ReactNode {
  return count > MAX_ROWS && <p className="web-note">{count - MAX_ROWS} more are not shown.</p>;
}

export function FileTable({ site, roomBytes }: { site: SiteReport; roomBytes: number }): ReactNode {
  const share = ({ storedBytes }: SiteFile): number => (100 * storedBytes) / Math.max(roomBytes, 1);
  return (
    <>
      <Table
        label="Files"
        rows={site.files.slice(0, MAX_ROWS)}
        columns={[
          {
            title: 'File',
            render: ({ name }) =>
              site.origin?.kind === 'folder' ? (
                <PlaceLink site={site} place={{ file: `${site.origin.path}/${name}` }} />
              ) : (
                name
              ),
          },
          { title: 'Size', render: ({ bytes }) => formatByteSize(bytes) },
          { title: 'Stored', render: ({ storedBytes }) => formatByteSize(storedBytes) },
          { title: 'Form', render: ({ form }) => <span className="muted">{FORMS[form]}</span> },
          {
            title: 'Of the space',
            render: (file) => (
              <span className="meter">
                <span className={`bar ${share(file) > 100 ? 'nearly-full' : ''}`}>
                  <span style={{ width: `${share(file)}%` }} />
                </span>
                {share(file).toFixed(1)}%
              </span>
            ),
          },
        ]}
      />
      <Omitted count={site.files.length} />
    </>
  );
}

function Definition({ variable, site }: { variable: SiteVariable; site: SiteReport }): ReactNode {
  const { callback, definition, isMissing } = variable;
  if (!definition && !isMissing) return <span className="muted">A tilde</span>;
  return (
    <span className="web-definition">
      <ToneIcon tone={isMissing ? 'error' : 'success'} />
      {definition ? (
        <PlaceLink site={site} place={definition} />
      ) : (
        `${callback ?? 'The file'} is missing`
      )}
    </span>
  );
}

export function VariableTable({ site }: { site: SiteReport }): ReactNode {
  if (site.variables.length === 0) {
    return (
      <p className="web-note">
        No page has a variable. Write <code>~name~</code> in a page, and the board sends there what{' '}
        <code>HTTPPrint_name</code> writes.
      </p>
    );
  }
  return (
    <>
      <Table
        label="Variables"
        rows={site.variables.slice(0, MAX_ROWS)}
        columns={[
          { title: 'Variable', render: ({ entry }) => <code>~{entry}~</code> },
          { title: 'Id', render: ({ id }) => id },
          {
            title: 'Used in',
            render: ({ uses }) => (
              <span className="web-uses">
                {uses.slice(0, MAX_USES_SHOWN).map((place, index) => (
                  <PlaceLink key={index} site={site} place={place} />
                ))}
                {uses.length > MAX_USES_SHOWN && (
                  <span className="muted">and {uses.length - MAX_USES_SHOWN} more</span>
                )}
              </span>
            ),
          },
          {
            title: 'Callback',
            render: (variable) => <Definition variable={variable} site={site} />,
          },
        ]}
      />
      <Omitted count={site.variables.length} />
    </>
  );
}
