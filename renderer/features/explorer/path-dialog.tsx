import { useState, type FocusEvent, type ReactNode } from 'react';
import { Button, Dialog, showDialog, TextField } from '../../ui/index.ts';

interface PathQuestion {
  title: string;
  description: string;
  placeholder?: string;
  initialPath: string;
  verb: string;
  /** What it throws is shown in the dialog. */
  apply(path: string): Promise<void>;
}

/** Selects the name without its folder and its extension. */
function selectName({ target }: FocusEvent<HTMLInputElement>): void {
  const start = target.value.lastIndexOf('/') + 1;
  const dot = target.value.lastIndexOf('.');
  target.setSelectionRange(start, dot > start ? dot : target.value.length);
}

function PathDialog(props: PathQuestion & { close(path?: string): void }): ReactNode {
  const { title, description, placeholder, initialPath, verb, apply, close } = props;
  const [typed, setTyped] = useState(initialPath);
  const path = typed.trim().replaceAll('\\', '/');
  return (
    <Dialog
      title={title}
      onCancel={close}
      onSubmit={() => apply(path).then(() => close(path))}
      buttons={
        <>
          <Button onPress={() => close()}>Cancel</Button>
          <Button type="submit" variant="primary" isDisabled={['', initialPath].includes(path)}>
            {verb}
          </Button>
        </>
      }
    >
      <TextField
        label="Name"
        placeholder={placeholder}
        description={description}
        autoFocus
        value={typed}
        onChange={setTyped}
        onFocus={selectName}
      />
    </Dialog>
  );
}

/** Resolves to the path that was applied, or to nothing on Cancel. */
export function askForPath(question: PathQuestion): Promise<string | undefined> {
  return showDialog<string>((close) => <PathDialog {...question} close={close} />);
}
