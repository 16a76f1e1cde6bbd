import { Button } from './button.tsx';
import { Dialog, showDialog } from './dialog.tsx';

/** Resolves to the chosen answer, or to nothing on Cancel. The last answer is the default. */
export function ask<const Answer extends string>(
  title: string,
  text: string,
  answers: readonly Answer[],
): Promise<Answer | undefined> {
  return showDialog<Answer>((close) => (
    <Dialog
      title={title}
      role="alertdialog"
      onCancel={close}
      buttons={
        <>
          <Button onPress={() => close()}>Cancel</Button>
          {answers.map((answer) => (
            <Button
              key={answer}
              variant={answer === answers.at(-1) ? 'primary' : 'plain'}
              autoFocus={answer === answers.at(-1)}
              onPress={() => close(answer)}
            >
              {answer}
            </Button>
          ))}
        </>
      }
    >
      <p className="muted" style={{ whiteSpace: 'pre-line' }}>
        {text}
      </p>
    </Dialog>
  ));
}
