import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import { WithTooltip } from './button.tsx';
import './toggle.css';

interface ToggleProps {
  /** The tooltip, and the name of a toggle that has no text. */
  label: string;
  icon?: LucideIcon;
  isOn: boolean;
  onChange(isOn: boolean): void;
  children?: ReactNode;
}

/** A button that stays pressed. */
export function Toggle({ label, icon: Icon, isOn, onChange, children }: ToggleProps): ReactNode {
  return (
    <WithTooltip text={label}>
      <Aria.ToggleButton
        className={`button toggle ${children ? 'plain' : 'quiet icon-only'}`}
        aria-label={children ? undefined : label}
        isSelected={isOn}
        onChange={onChange}
      >
        {Icon && <Icon aria-hidden />}
        {children}
      </Aria.ToggleButton>
    </WithTooltip>
  );
}

interface SegmentsProps<Value extends string> {
  label: string;
  options: readonly { value: Value; label: string }[];
  value: Value;
  onChange(value: NoInfer<Value>): void;
}

/** A choice among a few, all in sight. */
export function Segments<Value extends string>(props: SegmentsProps<Value>): ReactNode {
  const { label, options, value, onChange } = props;
  return (
    <Aria.ToggleButtonGroup
      className="segments"
      aria-label={label}
      disallowEmptySelection
      selectedKeys={[value]}
      onSelectionChange={([key]) => onChange(key as Value)}
    >
      {options.map((option) => (
        <Aria.ToggleButton key={option.value} id={option.value}>
          {option.label}
        </Aria.ToggleButton>
      ))}
    </Aria.ToggleButtonGroup>
  );
}
