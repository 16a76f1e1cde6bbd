import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';

/** MessagePack knows only bytes; these keep their type too, as they do over Electron's IPC. */
const TYPED_ARRAYS = [Int8Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array];

const extensionCodec = new ExtensionCodec();
TYPED_ARRAYS.forEach((TypedArray, type) =>
  extensionCodec.register({
    type,
    encode: (value) =>
      value instanceof TypedArray
        ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
        : null,
    // The copy aligns the elements.
    decode: (bytes) => new TypedArray(new Uint8Array(bytes).buffer),
  }),
);

export function encodeMessage(message: object): Uint8Array<ArrayBuffer> {
  return encode(message, { extensionCodec, ignoreUndefined: true });
}

export function decodeMessage(bytes: Uint8Array): unknown {
  return decode(bytes, { extensionCodec });
}
