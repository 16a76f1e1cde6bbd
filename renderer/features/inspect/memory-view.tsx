import { ChevronRight, MemoryStick } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import type { DebugSymbol } from '../../../shared/firmware/debug-info.ts';
import { FLASH_CAPACITY_BYTES, RAM_CAPACITY_BYTES } from '../../../shared/pic24/memory-map.ts';
import { api } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';
import { Notice } from '../../ui/index.ts';
import { Segments } from '../../ui/toggle.tsx';
import { capitalised } from '../../ui/wording.ts';
import { useBuild } from '../../workspace/build/build-store.ts';
import { describeMemoryUse } from '../../workspace/build/describe-memory-use.ts';
import { useBuildInputs } from '../../workspace/build/inputs-store.ts';
import { useDocuments, openDocument } from '../../workspace/documents/documents-store.ts';
import { parseDocument } from '../../workspace/documents/parse-document.ts';
import { revealPlace } from '../../workspace/tabs/open-file.ts';
import { type FileUse, type Memory, memoryByFile } from './memory-use.ts';
import { NeedsBuild } from './needs-build.tsx';
import { useBuildData } from './use-build-data.ts';
import './inspect.css';

const MEMORIES = {
  flashBytes: { label: 'Flash', capacity: FLASH_CAPACITY_BYTES, rest: 'Vectors and tables' },
  ramBytes: { label: 'RAM', capacity: RAM_CAPACITY_BYTES, rest: 'Heap and padding' },
};
const CHOICES = (['flashBytes', 'ramBytes'] as const).map((value) => ({
  value,
  label: MEMORIES[value].label,
}));

const loadSymbols = (): Promise<DebugSymbol[]> => api.inspect.symbols();
const inBytes = (count: number): string => `${count.toLocaleString('en')} B`;

async function revealSymbol({ file, name }: DebugSymbol): Promise<void> {
  await openDocument(file);
  const model = useDocuments.getState().documents.get(file)?.model;
  const declarations = model ? parseDocument(model).declarations : [];
  // A static local is named after its function, as in `FlyportTask.samples`.
  const found = declarations.findLast((declaration) => declaration.name === name.split('.')[0]);
  await revealPlace({ file, line: found?.line, column: found?.column });
}

function Size({ bytes, largest }: { bytes: number; largest: number }): ReactNode {
  return (
    <>
      <span className="memory-share">
        <span style={{ width: `${(100 * bytes) / largest}%` }} />
      </span>
      <span className="memory-bytes">{inBytes(bytes)}</span>
    </>
  );
}

interface FilesProps {
  files: FileUse[];
  memory: Memory;
  /** Opens the project's largest file, to show what is in it. */
  opensLargest: boolean;
}

function Files({ files, memory, opensLargest }: FilesProps): ReactNode {
  const largest = files[0]?.bytes;
  const ownFirst = files.toSorted((a, b) => b.origin.localeCompare(a.origin));
  return (
    <Aria.Tree
      className="tree memory-files"
      aria-label={`${MEMORIES[memory].label} by file`}
      defaultExpandedKeys={opensLargest ? ownFirst.slice(0, 1).map(({ file }) => file) : []}
    >
      {ownFirst.map(({ file, origin, bytes, symbols }) => (
        <Aria.TreeItem key={file} id={file} textValue={file} className={origin}>
          <Aria.TreeItemContent>
            <div className="tree-row">
              <Aria.Button slot="chevron" className="tree-chevron">
                <ChevronRight aria-hidden />
              </Aria.Button>
              <span className="truncated spacer">{file}</span>
              <Size bytes={bytes} largest={largest} />
            </div>
          </Aria.TreeItemContent>
          {symbols.map((symbol, index) => (
            <Aria.TreeItem
              key={index}
              id={`${file}:${index}`}
              textValue={symbol.name}
              className={origin}
              onAction={() => attempt(() => revealSymbol(symbol))}
            >
              <Aria.TreeItemContent>
                <div className="tree-row">
                  <code className="truncated">{symbol.name}</code>
                  <span className="muted spacer">{symbol.kind}</span>
                  <Size bytes={symbol[memory]} largest={largest} />
                </div>
              </Aria.TreeItemContent>
            </Aria.TreeItem>
          ))}
        </Aria.TreeItem>
      ))}
    </Aria.Tree>
  );
}

export function MemoryView(): ReactNode {
  const [chosen, setMemory] = useState<Memory>();
  const report = useBuild((build) => build.report);
  const isOutdated = useBuildInputs((inputs) => inputs.isBuildOutdated);
  const overflow = report?.status === 'failed' ? report.overflow : undefined;
  const symbols = useBuildData(loadSymbols) ?? overflow?.symbols;
  const memory = chosen ?? overflow?.memory ?? 'flashBytes';
  if (!symbols || !report) {
    return <NeedsBuild icon={MemoryStick} toSee="what takes flash and RAM" />;
  }
  const { capacity, rest } = MEMORIES[memory];
  const files = memoryByFile(symbols, memory);
  const [project, framework] = ['project', 'framework'].map((origin) =>
    files.reduce((sum, use) => sum + (use.origin === origin ? use.bytes : 0), 0),
  );
  const used = report.status === 'built' ? report[memory] : project + framework;
  const parts = [
    { id: 'project', title: 'Your code', bytes: project },
    { id: 'framework', title: 'Framework', bytes: framework },
    { id: 'rest', title: rest, bytes: used - project - framework },
    { id: 'free', title: 'Free', bytes: capacity - used },
  ].filter(({ id, bytes }) => (id === 'free' ? !overflow : id !== 'rest' || bytes > 0));

  return (
    <>
      <div className="memory-summary">
        {overflow && <Notice tone="error">{capitalised(overflow.message.split('. ')[0])}.</Notice>}
        {isOutdated && <Notice tone="note">The project has changed since this build.</Notice>}
        <div className="memory-heading">
          <Segments label="Memory" options={CHOICES} value={memory} onChange={setMemory} />
          <strong>{describeMemoryUse(used, capacity)}</strong>
        </div>
        <div className="memory-bar">
          {parts.map(({ id, bytes }) => (
            <span key={id} className={id} style={{ flexGrow: bytes }} />
          ))}
        </div>
        <ul className="memory-legend">
          {parts.map(({ id, title, bytes }) => (
            <li key={id} className={id}>
              {title} <span className="muted">{inBytes(bytes)}</span>
            </li>
          ))}
        </ul>
      </div>
      <Files
        key={`${memory} ${!overflow}`}
        files={files}
        memory={memory}
        opensLargest={!!overflow}
      />
    </>
  );
}
