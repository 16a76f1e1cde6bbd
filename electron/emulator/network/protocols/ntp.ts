const MESSAGE_BYTES = 48;
const SECONDS_FROM_1900_TO_1970 = 2_208_988_800;
const MODE = { client: 3, server: 4 } as const;
const [REFERENCE_TIME, ORIGIN_TIME, RECEIVE_TIME, TRANSMIT_TIME] = [16, 24, 32, 40];

/** RFC 4330, as a stratum 1 server whose clock reads `unixMs`. */
export function answerNtp(request: Buffer, unixMs: number): Buffer | undefined {
  if (request.length < MESSAGE_BYTES || (request[0] & 0x07) !== MODE.client) return undefined;
  const reply = Buffer.alloc(MESSAGE_BYTES);
  const [version, stratum, poll, precision] = [request[0] & 0x38, 1, request[2], -10];
  reply.set([version | MODE.server, stratum, poll, precision]);
  reply.write('LOCL', 12);
  request.copy(reply, ORIGIN_TIME, TRANSMIT_TIME, MESSAGE_BYTES);
  for (const at of [REFERENCE_TIME, RECEIVE_TIME, TRANSMIT_TIME]) {
    reply.writeUInt32BE((Math.floor(unixMs / 1000) + SECONDS_FROM_1900_TO_1970) >>> 0, at);
    reply.writeUInt32BE(Math.floor(((unixMs % 1000) / 1000) * 2 ** 32), at + 4);
  }
  return reply;
}
