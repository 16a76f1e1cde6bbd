import type { BoardId } from '../../../shared/boards/board-id.ts';
import { BOARD_WIRING, type SpiWiring } from '../../../shared/boards/wiring.ts';
import type { Processor } from '../cpu/processor.ts';
import type { Medium } from '../network/medium.ts';
import type { ParallelDevice } from '../peripherals/parallel-port.ts';
import { Emitter } from '../signals/emitter.ts';
import type { Net } from '../signals/net.ts';
import type { SpiDevice } from '../signals/spi-device.ts';
import type { ChipHost } from './chip-host.ts';
import { Enc424j600 } from './enc424j600/enc424j600.ts';
import { Mrf24w } from './mrf24w/mrf24w.ts';
import { SpiFlash } from './spi-flash.ts';

/** Firmware that runs wild could otherwise make up new faults for ever. */
const MAX_FAULTS = 50;

/** What the chips need of the board that they are soldered to. */
interface ChipCarrier {
  readonly id: BoardId;
  readonly processor: Processor;
  readonly medium: Medium;
  portNet(name: string): Net;
  attachSpiDevice(device: SpiDevice, wiring: SpiWiring): void;
  attachParallelDevice(device: ParallelDevice): void;
}

/** The chips that are soldered beside the PIC on one kind of board. */
export class BoardChips {
  readonly radio?: Mrf24w;
  readonly ethernet?: Enc424j600;
  readonly flash?: SpiFlash;
  /** How the firmware has broken a chip's protocol so far, the PIC's included, each way once. */
  readonly faults: string[] = [];
  readonly faulted = new Emitter<string>();

  constructor(board: ChipCarrier, seed: number) {
    const { processor, medium } = board;
    const { radio, flash, ethernetOnParallelPort } = BOARD_WIRING[board.id];
    const host: ChipHost = {
      time: processor.time,
      // The chips' RAM must not be a copy of the PIC's.
      seed: ~seed,
      reportFault: (message) => this.noteFault(message),
      reportUnmodelled: (what) => processor.reportUnmodelled(what),
    };
    if (radio) {
      this.radio = new Mrf24w(host, radio.chip, medium, {
        interrupt: board.portNet(radio.interrupt),
        reset: board.portNet(radio.reset),
        hibernate: board.portNet(radio.hibernate),
      });
      board.attachSpiDevice(this.radio, radio);
    }
    if (flash) {
      this.flash = new SpiFlash(host);
      board.attachSpiDevice(this.flash, flash);
    }
    if (ethernetOnParallelPort) {
      this.ethernet = new Enc424j600(host, medium);
      board.attachParallelDevice(this.ethernet);
    }
    processor.faulted.listen((message) => this.noteFault(message));
  }

  private noteFault(message: string): void {
    if (this.faults.length >= MAX_FAULTS || this.faults.includes(message)) return;
    this.faults.push(message);
    this.faulted.emit(message);
  }
}
