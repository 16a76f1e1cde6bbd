import type { PeripheralHost } from '../peripheral-host.ts';
import { InterruptFlag } from './interrupt-flag.ts';
import { InputLine } from './pad.ts';
import { Peripheral } from './peripheral.ts';
import { CN_WORDS, type Ports } from './ports.ts';
import type { Sfr } from './sfr.ts';

/** One interrupt for a change on any pin that CNEN selects. It works in Sleep too. */
export class ChangeNotification extends Peripheral {
  private readonly enables: Sfr[];
  private readonly inputs: InputLine[];
  private readonly onChange: () => void;

  constructor(host: PeripheralHost, ports: Ports) {
    super(host);
    const flag = new InterruptFlag(host, 'CN');
    this.onChange = () => flag.raise();
    this.enables = Array.from({ length: CN_WORDS }, (_, word) =>
      this.register(`CNEN${word + 1}`, { written: () => this.reset() }),
    );
    this.inputs = ports.pads.map((pad) => {
      const input = new InputLine(`CN${pad.pin.cn}`);
      input.connect(pad);
      return input;
    });
  }

  protected reset(): void {
    for (const input of this.inputs) {
      const cn = input.pad?.pin.cn ?? 0;
      input.listen(this.enables[cn >> 4].has(1 << (cn & 15)) ? this.onChange : undefined);
    }
  }
}
