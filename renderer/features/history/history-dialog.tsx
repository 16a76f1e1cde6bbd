import { Binary, History } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import { type FileVersion, HISTORY_DAYS, HISTORY_REASONS } from '../../../shared/ipc/history.ts';
import { api } from '../../platform/host/api.ts';
import { Comparison } from '../../platform/monaco/comparison.tsx';
import { Button, Dialog, EmptyState, Select, showDialog } from '../../ui/index.ts';
import { revertDocument, useDocuments } from '../../workspace/documents/documents-store.ts';
import { revealPlace } from '../../workspace/tabs/open-file.ts';
import './history.css';

/** No path has a colon. */
const ALL_FILES = ':all';
/** Of all files together. Each file's own list is shorter than this. */
const MAX_LISTED = 200;

interface Texts {
  version: FileVersion;
  /** Absent if it cannot be shown as text. */
  earlier?: string;
  /** Absent if the file has gone. */
  present?: string;
}

const keyOf = ({ path, id }: FileVersion): string => `${path}:${id}`;
const timeOf = ({ timeMs }: FileVersion): string =>
  new Date(timeMs).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

async function readTexts(version: FileVersion): Promise<Texts> {
  const { path, id } = version;
  const [earlier, onDisk] = await Promise.all([
    api.history.read({ path, id }).catch(() => undefined),
    api.files.read({ path }).catch(() => undefined),
  ]);
  const edited = useDocuments.getState().documents.get(path)?.model.getValue();
  return { version, earlier: earlier ?? undefined, present: edited ?? onDisk?.text };
}

function Differences({ version, earlier, present }: Texts): ReactNode {
  if (earlier === undefined) {
    return (
      <EmptyState icon={Binary} title="This version cannot be shown as text">
        You can still restore it.
      </EmptyState>
    );
  }
  return (
    <Comparison
      leftTitle={`${version.path}, ${timeOf(version)}`}
      left={earlier}
      rightTitle={
        present === undefined ? 'Now: deleted' : present === earlier ? 'Now: the same' : 'Now'
      }
      right={present ?? ''}
    />
  );
}

interface HistoryDialogProps {
  versions: FileVersion[];
  firstPath: string;
  close(restored?: Texts): void;
}

function HistoryDialog({ versions, firstPath, close }: HistoryDialogProps): ReactNode {
  const paths = [...new Set(versions.map(({ path }) => path))].sort();
  const [shownPath, setShownPath] = useState(paths.includes(firstPath) ? firstPath : ALL_FILES);
  const [chosenKey, setChosenKey] = useState<Aria.Key>();
  const [texts, setTexts] = useState<Texts>();
  const listed = versions
    .filter(({ path }) => [ALL_FILES, path].includes(shownPath))
    .slice(0, MAX_LISTED);
  const chosen = listed.find((version) => keyOf(version) === chosenKey) ?? listed[0];

  useEffect(() => {
    let isWanted = true;
    void readTexts(chosen).then((read) => isWanted && setTexts(read));
    return () => void (isWanted = false);
  }, [chosen]);

  async function restore(): Promise<void> {
    await api.history.restore({ path: chosen.path, id: chosen.id });
    await revertDocument(chosen.path);
    close(texts);
  }

  return (
    <Dialog
      title="History"
      onCancel={close}
      onSubmit={restore}
      buttons={
        <>
          <Button onPress={() => close()}>Close</Button>
          <Button type="submit" variant="primary" isDisabled={texts?.version !== chosen}>
            Restore this version
          </Button>
        </>
      }
    >
      <p className="muted">
        Earlier versions are kept for {HISTORY_DAYS} days. A restore keeps the text that it
        replaces, so you can go back.
      </p>
      <div className="comparing">
        <div className="history-versions">
          <Select
            label="File"
            options={[
              { value: ALL_FILES, label: 'All files' },
              ...paths.map((path) => ({ value: path, label: path })),
            ]}
            value={shownPath}
            onChange={setShownPath}
          />
          <Aria.ListBox
            className="option-list"
            aria-label="Versions"
            autoFocus
            selectionMode="single"
            selectionBehavior="replace"
            escapeKeyBehavior="none"
            disallowEmptySelection
            selectedKeys={[keyOf(chosen)]}
            onSelectionChange={([key]) => setChosenKey(key)}
          >
            {listed.map((version) => (
              <Aria.ListBoxItem
                key={keyOf(version)}
                id={keyOf(version)}
                className="option"
                textValue={version.path}
              >
                {shownPath === ALL_FILES && <strong>{version.path}</strong>}
                <span>{HISTORY_REASONS[version.reason]}</span>
                <span className="muted">{timeOf(version)}</span>
              </Aria.ListBoxItem>
            ))}
          </Aria.ListBox>
        </div>
        {texts && <Differences {...texts} />}
      </div>
    </Dialog>
  );
}

function NoHistoryDialog({ close }: { close(): void }): ReactNode {
  return (
    <Dialog
      title="History"
      onCancel={close}
      buttons={<Button onPress={() => close()}>Close</Button>}
    >
      <EmptyState icon={History} title="There are no earlier versions yet">
        One is kept whenever a file is overwritten or deleted, and when you discard edits.
      </EmptyState>
    </Dialog>
  );
}

/** Begins with the versions of this file if it has any, and else with those of all files. */
export async function showHistory(firstPath: string): Promise<void> {
  const versions = await api.history.list();
  const restored = await showDialog<Texts>((close) =>
    versions.length === 0 ? (
      <NoHistoryDialog close={close} />
    ) : (
      <HistoryDialog versions={versions} firstPath={firstPath} close={close} />
    ),
  );
  if (restored?.earlier !== undefined) await revealPlace({ file: restored.version.path });
}
