import { maskOfField, register } from '../../../shared/pic24/registers.ts';
import type { PeripheralHost } from '../peripheral-host.ts';
import { Peripheral } from './peripheral.ts';

const PMD_REGISTERS = 6;

/** The PMD registers, which switch modules off to save power. */
export class ModuleDisable extends Peripheral {
  /** `modules` is keyed by the names of the bits, without their `MD`. */
  constructor(host: PeripheralHost, modules: ReadonlyMap<string, Peripheral>) {
    super(host);
    for (let number = 1; number <= PMD_REGISTERS; number++) {
      const { name, fields } = register(`PMD${number}`);
      const sfr = this.register(name, {
        written: () => {
          for (const field of fields) {
            modules.get(field.name.replace(/MD$/, ''))?.setDisabled(sfr.has(maskOfField(field)));
          }
        },
      });
    }
  }

  /** Every module switches itself back on at a reset. */
  protected reset(): void {}
}
