import type { ComponentType } from 'react';
import type { PartReading } from '../../../../shared/bench/bench-state.ts';
import { formatHex } from '../../../../shared/bench/part-fields.ts';

/** The box that every part is drawn in. Its leads end at the bottom edge. */
export const ART_BOX = '0 0 120 70';

export interface DrawingProps<Part> {
  part: Part;
  /** Names its control: `Push button on p5`. */
  name: string;
  /** What the user has set it to. */
  value: number;
  /** None while it has no power. */
  reading?: PartReading;
  onOperate(value: number): void;
}

export interface PartField<Key extends string = string> {
  key: Key;
  label: string;
  options: [value: string | number | boolean, label: string][];
}

/** A kind of part as the window shows it. */
export interface PartView<Part> {
  /** For the list of kinds. */
  summary: string;
  /** The drawing, which is also the control if it has one, and a line of text below. */
  Drawing: ComponentType<DrawingProps<Part>>;
  /** Its settings apart from its pins. */
  fields: PartField<keyof Part & string>[];
}

export function addressField(addresses: number[]): PartField<'address'> {
  return {
    key: 'address',
    label: 'Address',
    options: addresses.map((one) => [one, formatHex(one)]),
  };
}
