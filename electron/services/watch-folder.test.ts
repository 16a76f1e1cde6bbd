import { EventEmitter } from 'node:events';
import { watch } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { temporaryFolder, writeFiles } from '../../tests/support/folders.ts';
import { watchFolder } from './watch-folder.ts';

// The test plays Windows. tests/e2e/windows.spec.ts runs the same code under Wine.
vi.mock('node:fs', async (original) => ({ ...(await original()), watch: vi.fn() }));

test('on Windows only the top folder is held open, and reading is no change', async () => {
  const directory = temporaryFolder({ 'lib/deep/a.c': 'old', 'lib/b.c': '' });
  const watcher = Object.assign(new EventEmitter(), { close: vi.fn() });
  vi.mocked(watch).mockReturnValue(watcher);
  const onChange = vi.fn();
  const isIgnored = ([top]) => top === 'build';
  await watchFolder(directory, { isIgnored, onChange, onError: console.error }, 'win32');
  expect(watch).toHaveBeenCalledExactlyOnceWith(directory, { recursive: true }, expect.anything());

  const report = vi.mocked(watch).mock.calls[0][2];
  const expectChanges = (count) => expect.poll(() => onChange.mock.calls.length).toBe(count);
  report('rename', join('build', 'a.hex'));
  report('rename', 'lib');
  report('change', null);
  await expectChanges(2);

  const file = join('lib', 'deep', 'a.c');
  for (let reads = 0; reads < 5; reads++) report('change', file);
  await expectChanges(3);
  writeFiles(directory, { [file]: 'newer' });
  report('change', file);
  await expectChanges(4);

  report('rename', directory);
  expect(watcher.close).toHaveBeenCalled();
  await expectChanges(5);
});
