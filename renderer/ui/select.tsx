import { Check, ChevronDown, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';

interface SelectProps<Value extends string> {
  label: string;
  /** Stands in for the label, which then only screen readers get: for toolbars. */
  icon?: LucideIcon;
  options: readonly { value: Value; label: string }[];
  value: Value;
  onChange(value: NoInfer<Value>): void;
  description?: string;
  /** Why the value cannot be used. It takes the description's place. */
  error?: string;
  isDisabled?: boolean;
}

export function Select<Value extends string>(props: SelectProps<Value>): ReactNode {
  const { label, icon: Icon, options, value, onChange, description, error, isDisabled } = props;
  return (
    <Aria.Select
      className="field"
      aria-label={Icon && label}
      value={value}
      onChange={(key) => key !== value && onChange(key as Value)}
      isDisabled={isDisabled}
      isInvalid={!!error}
      validationBehavior="aria"
    >
      {!Icon && <Aria.Label className="field-label">{label}</Aria.Label>}
      <Aria.Button className="button plain select-button">
        {Icon && <Icon aria-hidden />}
        <Aria.SelectValue className="truncated spacer">
          {({ selectedText }) => selectedText}
        </Aria.SelectValue>
        <ChevronDown aria-hidden />
      </Aria.Button>
      {description && !error && (
        <Aria.Text slot="description" className="field-note">
          {description}
        </Aria.Text>
      )}
      <Aria.FieldError className="field-note invalid">{error}</Aria.FieldError>
      <Aria.Popover className="popover" offset={4}>
        <Aria.ListBox className="option-list">
          {options.map((option) => (
            <Aria.ListBoxItem
              key={option.value}
              id={option.value}
              textValue={option.label}
              className="option"
            >
              <span className="spacer">{option.label}</span>
              {option.value === value && <Check aria-hidden />}
            </Aria.ListBoxItem>
          ))}
        </Aria.ListBox>
      </Aria.Popover>
    </Aria.Select>
  );
}
