import type { Helper } from './layout.ts';
import * as wasm from './wasm.ts';

export type Helpers = Record<Helper, wasm.Import['callback']>;

/** The functions that one region calls. */
export class Imports {
  readonly list: wasm.Import[] = [];

  constructor(readonly helpers: Helpers) {}

  call(
    callback: wasm.Import['callback'],
    signature: wasm.Signature,
    values: wasm.Value[],
  ): wasm.Code[] {
    const index = this.list.findIndex((each) => each.callback === callback);
    return wasm.call(index < 0 ? this.list.push({ callback, signature }) - 1 : index, values);
  }
}
