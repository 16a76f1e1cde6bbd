import type { Service } from './layout.ts';
import * as wasm from './wasm.ts';

export type Services = Record<Service, wasm.Import['callback']>;

/** The functions that one region calls. */
export class Imports {
  readonly list: wasm.Import[] = [];

  constructor(readonly services: Services) {}

  call(
    callback: wasm.Import['callback'],
    signature: wasm.Signature,
    values: wasm.Value[],
  ): wasm.Code[] {
    const index = this.list.findIndex((each) => each.callback === callback);
    return wasm.call(index < 0 ? this.list.push({ callback, signature }) - 1 : index, values);
  }
}
