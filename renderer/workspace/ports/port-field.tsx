import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import { usePorts } from './ports-store.ts';

interface PortFieldProps {
  value: string;
  onChange(value: string): void;
  isDisabled?: boolean;
  autoFocus?: boolean;
}

/** A port from the list, or any that is typed. */
export function PortField({ value, onChange, ...rest }: PortFieldProps): ReactNode {
  const ports = usePorts((state) => state.ports);
  const listed = ports.find(({ path }) => path === value);
  const hint =
    ports.length > 0
      ? 'Choose a port, or type its name.'
      : 'No port was found. Plug the programmer in, or type the name of a port.';
  return (
    <Aria.ComboBox
      {...rest}
      className="field"
      allowsCustomValue
      menuTrigger="manual"
      items={ports}
      inputValue={value}
      onInputChange={onChange}
    >
      <Aria.Label className="field-label">Port</Aria.Label>
      <div className="field-row">
        <Aria.Input className="input" spellCheck={false} />
        <Aria.Button
          className="button plain icon-only"
          isDisabled={ports.length === 0 || rest.isDisabled}
        >
          <ChevronDown aria-hidden />
        </Aria.Button>
      </div>
      <Aria.Text slot="description" className="field-note">
        {listed?.description ?? hint}
      </Aria.Text>
      <Aria.Popover className="popover" offset={4}>
        <Aria.ListBox className="option-list" items={ports}>
          {({ path, description }) => (
            <Aria.ListBoxItem id={path} textValue={path} className="option">
              <span className="spacer">{path}</span>
              <span className="field-note">{description}</span>
            </Aria.ListBoxItem>
          )}
        </Aria.ListBox>
      </Aria.Popover>
    </Aria.ComboBox>
  );
}
