import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { satisfies } from 'semver';
import { expect, test } from 'vitest';
import { ROOT_DIR } from '../electron/installation.ts';

const read = (name: string) => readFileSync(join(ROOT_DIR, name), 'utf8');

test.each(['README.md', 'docs/installing.md'])(
  'the Node.js that %s asks for installs every package without a warning',
  (page) => {
    const version = `${/With Node\.js (\d+\.\d+)/.exec(read(page))![1]}.0`;
    const refusing = Object.entries(JSON.parse(read('package-lock.json')).packages)
      .filter(([, { engines }]) => engines?.node && !satisfies(version, engines.node))
      .map(([name]) => name);
    expect(refusing).toEqual([]);
  },
);
