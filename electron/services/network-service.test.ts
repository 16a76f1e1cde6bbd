import { expect, it } from 'vitest';
import { MAIN_BOARD } from '../../shared/boards/board-name.ts';
import { DEFAULT_LAN_SETTINGS } from '../../shared/network/lan-settings.ts';
import { temporaryFolder } from '../../tests/support/folders.ts';
import { connectServices } from '../../tests/support/services.ts';

const HOSTS = [{ name: 'api.test', target: '127.0.0.1' }];
const project = () => temporaryFolder({ 'taskFlyport.c': '' });

it('remembers mapped hosts for that project alone, and never an open LAN', async () => {
  const projectDirectory = project();
  const first = await connectServices({ projectDirectory });
  await first.api.network.change({
    boardName: MAIN_BOARD,
    changes: { hosts: HOSTS, access: 'open', lossPercent: 5 },
  });
  await first.api.network.change({
    boardName: MAIN_BOARD,
    changes: { cablePlugged: false, access: undefined },
  });
  expect((await first.api.network.state({ boardName: MAIN_BOARD })).settings).toMatchObject({
    access: 'open',
    hosts: HOSTS,
  });

  const again = await connectServices({ projectDirectory, homeDirectory: first.home });
  expect((await again.api.network.state({ boardName: MAIN_BOARD })).settings).toEqual({
    ...DEFAULT_LAN_SETTINGS,
    hosts: HOSTS,
  });
  const other = await connectServices({ projectDirectory: project(), homeDirectory: first.home });
  expect((await other.api.network.state({ boardName: MAIN_BOARD })).settings).toEqual(
    DEFAULT_LAN_SETTINGS,
  );
});

it('isolates the LAN when the project is closed', async () => {
  const { api } = await connectServices({ projectDirectory: project() });
  await api.network.change({ boardName: MAIN_BOARD, changes: { access: 'open' } });
  await api.project.close();
  expect((await api.network.state({ boardName: MAIN_BOARD })).settings.access).toBe('isolated');
});

it('refuses a bad setting, and a port to browse that does not lead to the board', async () => {
  const { api } = await connectServices({ projectDirectory: project() });
  await expect(
    api.network.change({
      boardName: MAIN_BOARD,
      changes: { hosts: [{ name: 'a b', target: 'c' }] },
    }),
  ).rejects.toThrow(/not a host name/);
  await expect(api.network.browse({ hostPort: 8080 })).rejects.toThrow(
    /does not lead to the board/,
  );
});
