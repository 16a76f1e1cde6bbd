import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

export const ACCEPTING = (response: ServerResponse) => response.end('200 Pages Replaced\n');

/** Stands in for a board whose answers the test decides. Without `answer` it keeps silent. */
export async function startUploadServer(answer?: (response: ServerResponse, path: string) => void) {
  const paths: string[] = [];
  const server = createServer((request, response) => {
    paths.push(request.url!);
    request.resume().on('end', () => answer?.(response, request.url!));
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return {
    paths,
    address: `127.0.0.1:${(server.address() as AddressInfo).port}`,
    /** Call it before the upload starts. */
    nextUpload: async () => (await once(server, 'request'))[1] as ServerResponse,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
