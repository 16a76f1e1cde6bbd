/** What the user is asked when a file cannot simply be saved. */
import type { editor } from 'monaco-editor/editor';
import type { UnencodableCharacter } from '../../../shared/ipc/files.ts';
import { Comparison } from '../../platform/monaco/comparison.tsx';
import { ask } from '../../ui/ask.tsx';
import { Button, Dialog, showDialog } from '../../ui/index.ts';

type Side = 'disk' | 'editor';

/** The default is to cancel: Enter must not decide between two texts that were not read. */
export function askWhichText(
  path: string,
  onDisk: string,
  edited: editor.ITextModel,
): Promise<Side | undefined> {
  return showDialog<Side>((close) => (
    <Dialog
      title={`${path} has changed on disk`}
      onCancel={close}
      buttons={
        <>
          <Button autoFocus onPress={() => close()}>
            Cancel
          </Button>
          <Button onPress={() => close('disk')}>Take the file on disk</Button>
          <Button onPress={() => close('editor')}>Save my text</Button>
        </>
      }
    >
      <p className="muted">
        You can edit your text here, and an arrow takes lines over from the left. The text that you
        do not choose stays in the history.
      </p>
      <div className="comparing">
        <Comparison leftTitle="On disk" left={onDisk} rightTitle="Your text" right={edited} />
      </div>
    </Dialog>
  ));
}

export async function askToConvert(
  path: string,
  { character, line }: UnencodableCharacter,
): Promise<boolean> {
  const answer = await ask(
    `Convert ${path} to UTF-8?`,
    `The file is in Windows-1252, which has no "${character}" (line ${line}). In UTF-8, a character such as é or ° takes two or more bytes, also in the strings of your program.`,
    ['Convert and save'],
  );
  return answer !== undefined;
}
