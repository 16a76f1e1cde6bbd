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

export const EEPROM_MODELS = {
  '24C02': { bytes: 256, pageBytes: 8, addressBytes: 1 },
  '24C04': { bytes: 512, pageBytes: 16, addressBytes: 1 },
  '24C08': { bytes: 1024, pageBytes: 16, addressBytes: 1 },
  '24C16': { bytes: 2048, pageBytes: 16, addressBytes: 1 },
  '24C32': { bytes: 4096, pageBytes: 32, addressBytes: 2 },
  '24C64': { bytes: 8192, pageBytes: 32, addressBytes: 2 },
  '24C128': { bytes: 16384, pageBytes: 64, addressBytes: 2 },
  '24C256': { bytes: 32768, pageBytes: 64, addressBytes: 2 },
  '24C512': { bytes: 65536, pageBytes: 128, addressBytes: 2 },
};
export const EEPROM_MODEL_NAMES = Object.keys(EEPROM_MODELS) as (keyof typeof EEPROM_MODELS)[];
export const EEPROM_ADDRESSES = eightAddressesFrom(0x50);

export const eepromSchema = partObject('eeprom', {
  ...i2cFields,
  model: choiceField(EEPROM_MODEL_NAMES, 'The chip.').default('24C64'),
  address: choiceField(EEPROM_ADDRESSES, 'Its 7-bit address: 80 is 0x50.'),
  writeMs: numberField({ min: 0, max: 100 }, 5, 'How long it does not answer after a write.'),
});

export type Eeprom = z.output<typeof eepromSchema>;

/** A chip with one address byte and over 256 bytes answers one address for each 256. */
export function eepromAddresses({ model, address }: Eeprom): number[] {
  const { bytes, addressBytes } = EEPROM_MODELS[model];
  const blocks = addressBytes === 1 ? bytes / 256 : 1;
  return Array.from({ length: blocks }, (_, block) => address - (address % blocks) + block);
}

export const eepromDescriptor: PartDescriptor<Eeprom> = {
  title: 'EEPROM',
  leads: I2C_LEADS,
  addresses: eepromAddresses,
};
