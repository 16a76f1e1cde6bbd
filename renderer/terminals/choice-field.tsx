import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';

interface ChoiceFieldProps {
  label: string;
  isLabelShown?: boolean;
  choices: readonly { value: string; note?: string }[];
  value: string;
  placeholder?: string;
  onChange(value: string): void;
  /** The user chose from the list, pressed Enter or left the field. */
  onCommit?(value: string): void;
}

/** A text field with a list of likely values. */
export function ChoiceField(props: ChoiceFieldProps): ReactNode {
  const { label, isLabelShown, choices, value, placeholder, onChange, onCommit } = props;
  return (
    <div className="field choice-field">
      {isLabelShown && <span className="field-label">{label}</span>}
      <div className="field-row">
        <Aria.Input
          className="input"
          aria-label={label}
          placeholder={placeholder}
          spellCheck={false}
          value={value}
          onChange={({ target }) => onChange(target.value)}
          onBlur={() => onCommit?.(value)}
          onKeyDown={({ key }) => key === 'Enter' && onCommit?.(value)}
        />
        {choices.length > 0 && (
          <Aria.MenuTrigger>
            <Aria.Button className="button quiet icon-only" aria-label={`${label} choices`}>
              <ChevronDown aria-hidden />
            </Aria.Button>
            <Aria.Popover className="popover" placement="bottom end" offset={4}>
              <Aria.Menu
                className="option-list"
                onAction={(key) => {
                  onChange(String(key));
                  onCommit?.(String(key));
                }}
              >
                {choices.map((choice) => (
                  <Aria.MenuItem
                    key={choice.value}
                    id={choice.value}
                    textValue={choice.value}
                    className="option"
                  >
                    {choice.value}
                    {choice.note && <span className="muted">{choice.note}</span>}
                  </Aria.MenuItem>
                ))}
              </Aria.Menu>
            </Aria.Popover>
          </Aria.MenuTrigger>
        )}
      </div>
    </div>
  );
}
