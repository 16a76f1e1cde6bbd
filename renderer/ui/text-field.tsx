import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';

interface TextFieldProps extends Omit<Aria.TextFieldProps, 'children' | 'className'> {
  label: string;
  placeholder?: string;
  description?: string;
  /** Why the value cannot be used. It takes the description's place. */
  error?: string;
  /** A button that stands beside the input. */
  action?: ReactNode;
}

export function TextField(props: TextFieldProps): ReactNode {
  const { label, placeholder, description, error, action, ...rest } = props;
  return (
    <Aria.TextField {...rest} className="field" isInvalid={!!error} validationBehavior="aria">
      <Aria.Label className="field-label">{label}</Aria.Label>
      <div className="field-row">
        <Aria.Input className="input" placeholder={placeholder} spellCheck={false} />
        {action}
      </div>
      {description && !error && (
        <Aria.Text slot="description" className="field-note">
          {description}
        </Aria.Text>
      )}
      <Aria.FieldError className="field-note invalid">{error}</Aria.FieldError>
    </Aria.TextField>
  );
}
