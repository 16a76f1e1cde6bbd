import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';

const TOOLTIP_DELAY_MS = 500;

export function WithTooltip({
  text,
  children,
}: {
  text: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <Aria.TooltipTrigger delay={TOOLTIP_DELAY_MS} closeDelay={0}>
      {children}
      <Aria.Tooltip className="tooltip" placement="bottom" offset={6}>
        {text}
      </Aria.Tooltip>
    </Aria.TooltipTrigger>
  );
}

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
  return tooltip ? <WithTooltip text={tooltip}>{button}</WithTooltip> : button;
}

export function IconButton({
  label,
  ...rest
}: Omit<ButtonProps, 'children'> & { label: string; icon: LucideIcon }): ReactNode {
  return <Button variant="quiet" aria-label={label} tooltip={label} {...rest} />;
}
