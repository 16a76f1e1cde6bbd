import { Binary } from 'lucide-react';
import { useCallback, useEffect, useMemo, useRef, type ReactNode } from 'react';
import type { ListedFunction, ListedInstruction } from '../../../shared/firmware/listing.ts';
import { CommandButton } from '../../platform/commands/command-button.tsx';
import { api } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';
import { EmptyState, Notice } from '../../ui/index.ts';
import { useBuildInputs } from '../../workspace/build/inputs-store.ts';
import { useDocuments } from '../../workspace/documents/documents-store.ts';
import { useActiveEditor } from '../../workspace/tabs/active-editor.ts';
import { revealPlace } from '../../workspace/tabs/open-file.ts';
import { disassemblyCommand, hasMachineCode, useDisassembly } from './disassembly-store.ts';
import { NeedsBuild } from './needs-build.tsx';
import { useBuildData } from './use-build-data.ts';
import './inspect.css';

/** The function with the code that lies nearest to the line. */
function functionNear(functions: ListedFunction[], wanted: number): ListedFunction | undefined {
  const distances = functions.map(({ instructions }) =>
    instructions.reduce(
      (least, { line }) => Math.min(least, line ? Math.abs(line - wanted) : least),
      Infinity,
    ),
  );
  return functions[distances.indexOf(Math.min(...distances))];
}

function runsByLine(instructions: ListedInstruction[]): ListedInstruction[][] {
  const runs: ListedInstruction[][] = [];
  for (const instruction of instructions) {
    const run = runs.at(-1);
    if (run && run[0].line === instruction.line) run.push(instruction);
    else runs.push([instruction]);
  }
  return runs;
}

function Instruction({ address, text, target }: ListedInstruction): ReactNode {
  const [mnemonic] = text.split(' ');
  return (
    <div>
      <span className="muted">{address.toString(16).padStart(5, '0')} </span>
      <span className="mnemonic">{mnemonic.padEnd(6)}</span>
      {text.slice(mnemonic.length)}
      {target && <span className="muted"> ; {target}</span>}
    </div>
  );
}

function Listing({ path, listed }: { path: string; listed: ListedFunction }): ReactNode {
  const cursorLine = useActiveEditor((active) => active.line);
  const model = useDocuments(({ documents }) => documents.get(path)?.model);
  const isStale = useBuildInputs((inputs) => inputs.isBuildOutdated);
  const runs = useMemo(() => runsByLine(listed.instructions), [listed]);
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    list.current?.querySelector('[aria-current="true"]')?.scrollIntoView({ block: 'nearest' });
  }, [cursorLine, listed]);

  const sourceOf = (line: number): string =>
    model && !isStale && line <= model.getLineCount() ? model.getLineContent(line).trim() : '';
  return (
    <>
      <h3>
        <span className="truncated spacer">{listed.name}</span>
        <span className="muted">{listed.flashBytes} bytes</span>
      </h3>
      {isStale && <Notice tone="warning">The project has changed since this build.</Notice>}
      <div ref={list} className="listing" role="group" aria-label="Instructions" tabIndex={0}>
        {runs.map((run) => {
          const [{ address, line }] = run;
          const reveal = (): void => attempt(() => revealPlace({ file: path, line }));
          return (
            <div key={address} aria-current={line === cursorLine}>
              {line && (
                <button className="truncated" tabIndex={-1} onClick={reveal}>
                  {line}: {sourceOf(line)}
                </button>
              )}
              {run.map((instruction) => (
                <Instruction key={instruction.address} {...instruction} />
              ))}
            </div>
          );
        })}
      </div>
    </>
  );
}

/** The machine code of the function at the cursor. */
function DisassemblyView({ path }: { path: string }): ReactNode {
  const functions = useBuildData(useCallback(() => api.inspect.listing({ path }), [path]));
  const listed = useActiveEditor(({ line }) => functions && functionNear(functions, line));
  return (
    <section className="disassembly" aria-label="Disassembly" data-area="disassembly">
      {listed && <Listing path={path} listed={listed} />}
      {!functions && <NeedsBuild icon={Binary} toSee="the machine code" />}
      {functions && !listed && (
        <EmptyState icon={Binary} title="No code from this file">
          Functions that nothing calls are left out of the firmware.
        </EmptyState>
      )}
    </section>
  );
}

export function DisassemblySideView({ path }: { path: string }): ReactNode {
  const { isShown } = useDisassembly();
  return isShown && hasMachineCode(path) && <DisassemblyView path={path} />;
}

export function DisassemblyButton({ path }: { path: string }): ReactNode {
  return hasMachineCode(path) && <CommandButton command={disassemblyCommand} />;
}
