import { createContext, useContext, useEffect, useRef, useState, type ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import { create } from 'zustand';
import { describeError } from './describe-error.ts';
import { focusInside } from './focus.ts';
import { Notice } from './notice.tsx';

const useDialogs = create<{ open: { key: number; content: ReactNode }[] }>(() => ({ open: [] }));
const LateErrorHandler = createContext<(error: unknown) => void>(console.error);
let nextKey = 0;

/** Shows a dialog over any that are open, and resolves to what it is closed with. */
export function showDialog<Result>(
  render: (close: (result?: Result) => void) => ReactNode,
): Promise<Result | undefined> {
  return new Promise((resolve) => {
    const key = nextKey++;
    const content = render((result) => {
      useDialogs.setState(({ open }) => ({ open: open.filter((dialog) => dialog.key !== key) }));
      resolve(result);
    });
    useDialogs.setState(({ open }) => ({ open: [...open, { key, content }] }));
  });
}

export function isDialogOpen(): boolean {
  return useDialogs.getState().open.length > 0;
}

/** `onLateError` gets the failure of a dialog that was closed while it was still at work. */
export function OpenDialogs({ onLateError }: { onLateError(error: unknown): void }): ReactNode {
  return useDialogs().open.map(({ key, content }) => (
    <LateErrorHandler key={key} value={onLateError}>
      {content}
    </LateErrorHandler>
  ));
}

interface DialogProps {
  title: string;
  role?: 'dialog' | 'alertdialog';
  onCancel(): void;
  /** Runs on Enter or a `type="submit"` button. What it throws is shown in the dialog. */
  onSubmit?(): unknown;
  buttons: ReactNode;
  children: ReactNode;
}

export function Dialog(props: DialogProps): ReactNode {
  const { title, role, onCancel, onSubmit, buttons, children } = props;
  const [failure, setFailure] = useState<string>();
  const [isBusy, setIsBusy] = useState(false);

  const onLateError = useContext(LateErrorHandler);
  const form = useRef<HTMLFormElement>(null);

  useEffect(() => {
    // React Aria would focus the dialog itself, where nothing shows it and Enter does nothing.
    if (!form.current?.querySelector(':focus')) focusInside(form.current);
  }, []);

  async function submit(): Promise<void> {
    setIsBusy(true);
    setFailure(undefined);
    try {
      await onSubmit?.();
    } catch (error) {
      if (form.current) setFailure(describeError(error));
      else onLateError(error);
    }
    setIsBusy(false);
  }

  return (
    <Aria.ModalOverlay className="backdrop" isOpen onOpenChange={() => onCancel()}>
      <Aria.Modal className="modal">
        <Aria.Dialog role={role} className="dialog">
          <form
            ref={form}
            onChange={() => setFailure(undefined)}
            onSubmit={(event) => {
              event.preventDefault();
              if (!isBusy) void submit();
            }}
          >
            <Aria.Heading slot="title">{title}</Aria.Heading>
            {children}
            {failure && <Notice tone="error">{failure}</Notice>}
            <div className="dialog-buttons">{buttons}</div>
          </form>
        </Aria.Dialog>
      </Aria.Modal>
    </Aria.ModalOverlay>
  );
}
