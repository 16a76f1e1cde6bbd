/**
 * A host takes the port that it had last time, if that is free. The page then has the same origin:
 * it finds the text that was typed while no host ran, and a page that is still open can reconnect.
 */
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { z } from 'zod';
import { writeBytes } from '../project/files.ts';
import type { HostOptions } from '../services/host.ts';
import { homeDirectoryOf, STATE_FOLDER } from '../services/user-state.ts';

export const LOOPBACK = '127.0.0.1';
const ANY_PORT = 0;
const MAX_REMEMBERED = 8;

/** The latest first, each with the project that its host was started on. */
const portsSchema = z.array(
  z.object({ port: z.int().min(1024).max(65_535), project: z.string().optional() }),
);

export async function listenOn(server: Server, port: number): Promise<number> {
  await once(server.listen(port, LOOPBACK), 'listening');
  return (server.address() as AddressInfo).port;
}

export class LastPorts {
  private constructor(
    private readonly file: string,
    private readonly used: z.infer<typeof portsSchema>,
    private readonly project?: string,
  ) {}

  static async load(options: HostOptions): Promise<LastPorts> {
    const file = join(homeDirectoryOf(options), STATE_FOLDER, 'ports.json');
    const used = await readFile(file, 'utf8')
      .then((text) => portsSchema.parse(JSON.parse(text)))
      .catch(() => []);
    return new LastPorts(file, used, options.projectDirectory);
  }

  /** On the port that this project had, or another that a host had, or else on any. */
  async listen(server: Server): Promise<number> {
    const own = this.used.filter(({ project }) => project === this.project);
    for (const { port } of new Set([...own, ...this.used])) {
      if (await listenOn(server, port).catch(() => undefined)) return port;
    }
    return listenOn(server, ANY_PORT);
  }

  async remember(port: number): Promise<void> {
    const used = [{ port, project: this.project }, ...this.used.filter((one) => one.port !== port)];
    await writeBytes(this.file, JSON.stringify(used.slice(0, MAX_REMEMBERED))).catch(
      (error: Error) => console.warn(`Cannot remember the port: ${error.message}`),
    );
  }
}
