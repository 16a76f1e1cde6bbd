import type { ReactNode } from 'react';
import type { ButtonProps } from '../../ui/button.tsx';
import { Button } from '../../ui/index.ts';
import { runCommand, useIsEnabled, type Command } from './command.ts';
import { Shortcut } from './keyboard.tsx';

interface CommandButtonProps extends Pick<ButtonProps, 'variant' | 'children'> {
  command: Command;
}

/** Without children it is the command's icon alone. */
export function CommandButton({ command, variant, children }: CommandButtonProps): ReactNode {
  const addsNothing = !command.shortcut && command.title.replace('…', '') === children;
  return (
    <Button
      variant={variant ?? (children ? 'plain' : 'quiet')}
      icon={command.icon}
      aria-label={children ? undefined : command.title}
      tooltip={
        !addsNothing && (
          <>
            {command.title}
            <Shortcut of={command} />
          </>
        )
      }
      isDisabled={!useIsEnabled(command)}
      onPress={() => runCommand(command)}
    >
      {children}
    </Button>
  );
}
