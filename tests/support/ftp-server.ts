import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';

/** Debian's package is for Debian's Python, which need not be the first on the path. */
const PYTHON = process.platform === 'linux' ? '/usr/bin/python3' : 'python';

const SCRIPT = `
import logging, sys
from pyftpdlib import authorizers, handlers, servers
logging.basicConfig(level=logging.ERROR)
handler = handlers.FTPHandler
handler.authorizer = authorizers.DummyAuthorizer()
handler.authorizer.add_user('flyport', 'secret', sys.argv[1], perm='elradfmw')
handler.authorizer.add_anonymous(sys.argv[1])
handler.auth_failed_timeout = 0.001
handler.banner = 'A greeting of several lines, ' * 5
server = servers.FTPServer(('127.0.0.1', 0), handler)
print(server.address[1], flush=True)
server.serve_forever()
`;

/** pyftpdlib, until the test ends. `flyport` logs in with `secret`; `anonymous` may only read. */
export async function startFtpServer() {
  const folder = mkdtempSync(join(tmpdir(), 'flyport-ftp-'));
  const server = spawn(PYTHON, ['-W', 'ignore', '-c', SCRIPT, folder], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  onTestFinished(async () => {
    server.kill();
    await exited;
    rmSync(folder, { recursive: true, force: true });
  });
  const { value: port } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
  if (!port) throw new Error('The FTP server did not start. Is python3-pyftpdlib installed?');
  return { folder, address: `127.0.0.1:${port}` };
}
