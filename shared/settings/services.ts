import { section, switchField } from '../setting-fields.ts';

export const servicesSchema = section({
  debugUart: switchField(true, "Turn UART1 on at start-up and print the framework's messages."),
  rtcc: switchField(false, 'Include the real-time clock and calendar library.'),
  ping: switchField(true, 'Answer ping.'),
  netbios: switchField(true, 'Answer to the host name over NetBIOS, as Windows asks for it.'),
  mdns: switchField(false, 'Answer to the host name with .local after it.'),
  announce: switchField(
    true,
    'Broadcast each new address, and answer searches, on UDP port 30303.',
  ),
  dhcpServer: switchField(true, 'Give addresses to others in an ad hoc or soft AP network.'),
  sntp: switchField(false, 'Ask pool.ntp.org for the time, which SNTPGetUTCSeconds gives.'),
  http: switchField(false, 'Run the web server, with the pages in the folder "Web pages".'),
}).prefault({});
