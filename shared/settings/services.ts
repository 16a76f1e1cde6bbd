import { section, switchField } from './fields.ts';

export const servicesSchema = section({
  debugUart: switchField(true, "Turn UART1 on at start-up and print the framework's messages."),
  rtcc: switchField(false, 'Include the real-time clock and calendar library.'),
}).prefault({});
