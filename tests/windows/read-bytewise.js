// Loaded into Windows' Node before the command. serialport waits for one byte and then asks for all
// that has come with it, and Wine 8 does not answer that second read until more arrives.
import { WindowsPortBinding } from '@serialport/bindings-cpp/dist/win32.js';

const { read } = WindowsPortBinding.prototype;
WindowsPortBinding.prototype.read = function (buffer, offset) {
  return read.call(this, buffer, offset, 1);
};
