import type { z } from 'zod';
import {
  choiceField,
  eightAddressesFrom,
  I2C_LEADS,
  i2cFields,
  numberField,
  type PartDescriptor,
  partObject,
} from '../part-fields.ts';

export const THERMOMETER_CELSIUS = { min: -55, max: 125 };
export const THERMOMETER_ADDRESSES = eightAddressesFrom(0x48);

export const thermometerSchema = partObject('thermometer', {
  ...i2cFields,
  address: choiceField(THERMOMETER_ADDRESSES, 'Its 7-bit address: 72 is 0x48.'),
  value: numberField(THERMOMETER_CELSIUS, 22, 'The temperature around it, in °C.'),
});

export type Thermometer = z.output<typeof thermometerSchema>;

export const thermometerDescriptor: PartDescriptor<Thermometer> = {
  title: 'Thermometer',
  leads: I2C_LEADS,
  range: THERMOMETER_CELSIUS,
  addresses: ({ address }) => [address],
};
