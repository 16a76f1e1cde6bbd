import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';

const TOOLTIP_DELAY_MS = 500;

export interface ButtonProps extends Omit<Aria.ButtonProps, 'children' | 'className'> {
  variant?: 'plain' | 'primary' | 'quiet';
  icon?: LucideIcon;
  tooltip?: ReactNode;
  children?: ReactNode;
}

export function Button(props: ButtonProps): ReactNode {
  const { variant = 'plain', icon: Icon, tooltip, children, ...rest } = props;
  const button = (
    <Aria.Button {...rest} className={`button ${variant} ${children ? '' : 'icon-only'}`}>
      {Icon && <Icon aria-hidden />}
      {children}
    </Aria.Button>
  );
  if (!tooltip) return button;
  return (
    <Aria.TooltipTrigger delay={TOOLTIP_DELAY_MS} closeDelay={0}>
      {button}
      <Aria.Tooltip className="tooltip" placement="bottom" offset={6}>
        {tooltip}
      </Aria.Tooltip>
    </Aria.TooltipTrigger>
  );
}

export function IconButton({
  label,
  ...rest
}: Omit<ButtonProps, 'children'> & { label: string; icon: LucideIcon }): ReactNode {
  return <Button variant="quiet" aria-label={label} tooltip={label} {...rest} />;
}
