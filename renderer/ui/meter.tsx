import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';

const NEARLY_FULL_PERCENT = 90;

interface MeterProps {
  label: string;
  value: number;
  max: number;
  /** The value in words, such as `4.1 of 16 KB`. */
  text: string;
}

export function Meter({ label, value, max, text }: MeterProps): ReactNode {
  return (
    <Aria.Meter className="meter" value={value} maxValue={max} valueLabel={text}>
      {({ percentage }) => (
        <>
          <Aria.Label>{label}</Aria.Label>
          <span className={`bar ${percentage >= NEARLY_FULL_PERCENT ? 'nearly-full' : ''}`}>
            <span style={{ width: `${percentage}%` }} />
          </span>
          <span>{text}</span>
        </>
      )}
    </Aria.Meter>
  );
}
