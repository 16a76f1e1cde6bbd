import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { MAIN_BOARD } from '../../shared/boards/board-name.ts';
import { contract } from '../../shared/ipc/contract.ts';
import { temporaryFolder, writeFiles } from '../../tests/support/folders.ts';
import { connectServices } from '../../tests/support/services.ts';

const MARK = 'outsideMark';
const PROJECT = {
  'taskFlyport.c': '#include "taskFlyport.h"\nvoid FlyportTask(void) {}\n',
  'Web pages/index.htm': '~level~',
};
const OUTSIDE = {
  'taskFlyport.c': `#error ${MARK}\nint ${MARK};\n`,
  'flyport.json': `{ "version": 1, "network": { "hostName": "${MARK}" } }`,
  'index.htm': `~${MARK}~`,
  'Index.html': MARK,
};

/** The calls that touch no file, or only the IDE's own. */
const WITHOUT_USERS_FILES = `app.info app.setPreference app.setMenu build.state build.cancel
  files.replaceIn history.list jobs.list jobs.cancel jobs.dismiss web.previewedPath
  language.frameworkSymbols network.state network.change network.capture
  network.browse network.clearMail pinout.history ports.list project.recent project.examples
  project.close run.state run.pause run.resume run.reset run.stop run.setSpeed run.speed
  bench.controls terminals.list terminals.close terminals.setConnected terminals.configure
  terminals.setBaudRate terminals.send terminals.read terminals.clear web.preview`.split(/\s+/);
/** The user's own choice of a folder, which tests/e2e and project-service.test.ts cover. */
const PICKING = ['folders.pick', 'folders.browse', 'folders.confirm'];

/** The calls that work on the open project without naming a path, by their input. */
const ON_THE_PROJECT = {
  'project.current': undefined,
  'files.tree': undefined,
  'files.search': {
    query: { text: 'Mark', isRegex: false, isCaseSensitive: true, isWholeWord: false },
    unsaved: {},
  },
  'language.projectSymbols': undefined,
  'language.check': { path: 'taskFlyport.c', unsaved: {} },
  'language.unbuiltCode': { path: 'taskFlyport.c', unsaved: {} },
  'build.inputs': undefined,
  'language.format': { text: 'int a;' },
  'library.docPage': undefined,
  'pinout.sources': undefined,
  'web.site': undefined,
  'web.image': undefined,
  'web.isPreviewOutdated': undefined,
  'web.addCallbacks': undefined,
  'web.recover': undefined,
  'web.upload': { address: 'not an address', user: '', password: '' },
  'build.start': undefined,
  'inspect.symbols': undefined,
  'run.start': undefined,
  'web.importDropped': [{ name: 'new.htm', bytes: Uint8Array.of(65), time: 0 }],
  'terminals.setLogging': { id: 'programmer', isLogging: true },
  'pinout.edit': [{ pin: 'p4', function: 'output' }],
  'pinout.undo': undefined,
  'pinout.redo': undefined,
  'bench.addPart': { boardName: MAIN_BOARD, kind: 'switch' },
  'bench.operatePart': { boardName: MAIN_BOARD, id: 'switch1', value: 1 },
  'bench.changePart': { boardName: MAIN_BOARD, id: 'switch1', changes: { label: 'Mode' } },
  'bench.removePart': { boardName: MAIN_BOARD, id: 'switch1' },
  'bench.setTraced': { boardName: MAIN_BOARD, pin: 'p4', isTraced: true },
  'project.takeoverFiles': { 'wifi.key': 'other key' },
  'project.changeSettings': { 'wifi.ssid': 'other' },
};

/** The calls that take a path, each aimed at the folder outside. */
function aimedAt(outside: string): [call: string, input: unknown][] {
  const file = join(outside, 'taskFlyport.c');
  const above = `../${basename(outside)}`;
  const port = file;
  return [
    ...[file, `${above}/taskFlyport.c`, 'link/taskFlyport.c'].flatMap((path) =>
      Object.entries({
        'files.read': { path },
        'files.save': { path, text: '' },
        'files.create': { path: `${path}.new` },
        'files.remove': { path },
        'files.restore': { path },
        'files.move': { from: path, to: 'taken.c' },
        'history.keep': { path, reason: 'save' },
        'history.read': { path, id: '..' },
        'history.restore': { path, id: '..' },
        'language.check': { path, unsaved: {} },
        'inspect.listing': { path },
      }),
    ),
    ['files.move', { from: 'taskFlyport.c', to: `${above}/moved.c` }],
    ['files.move', { from: 'taskFlyport.c', to: 'link/moved.c' }],
    ['project.open', { directory: outside }],
    ['project.create', { parent: outside, name: 'new', board: 'wifi', example: 'blank' }],
    ['project.openExample', { example: outside }],
    ['library.import', { source: outside, replace: true }],
    ['web.importFolder', { directory: outside }],
    ['web.importDropped', [{ name: join(outside, 'new.htm'), bytes: Uint8Array.of(65), time: 0 }]],
    ['web.importDropped', [{ name: `../../../${above}/a.htm`, bytes: Uint8Array.of(65), time: 0 }]],
    ['drafts.list', { directory: outside }],
    ['drafts.keep', { directory: outside, draft: { path: 'a.c', text: '', diskVersion: '' } }],
    ['drafts.discard', { directory: outside, path: 'taskFlyport.c' }],
    ['terminals.open', { kind: 'port', path: port, baudRate: 19200 }],
    ['flash.start', { port, autoReset: false, hexFile: { name: file, text: HEX } }],
  ];
}
const HEX = ':080000000002040000000000F2\n:04040000FFFF3700C3\n:00000001FF\n';

/** Makes the calls, in a project that has one link to the folder outside, or to a file there. */
async function expectConfined(link: string, target: string, callsFor: typeof aimedAt) {
  const own = Object.entries(PROJECT).filter(([path]) => !path.startsWith(link));
  const directory = temporaryFolder(Object.fromEntries(own));
  const outside = join(dirname(directory), 'outside');
  writeFiles(outside, OUTSIDE);
  writeFiles(directory, { [join(dirname(link), '.keep')]: '' });
  symlinkSync(join(outside, target), join(directory, link), target ? 'file' : 'junction');

  const { services } = await connectServices({ projectDirectory: directory });
  const heard: unknown[] = [];
  services.subscribe((notification) => heard.push(notification));
  for (const [name, input] of callsFor(outside)) {
    const [service, call] = name.split('.');
    // Or the call would be refused for the wrong reason. Some schemas do refuse such paths.
    if (name in ON_THE_PROJECT && input === ON_THE_PROJECT[name]) {
      contract[service].calls[call].input.parse(input);
    }
    heard.push(await services.answer({ id: 1, service, call, input }));
    const shown = JSON.stringify(heard, (_, value) =>
      ArrayBuffer.isView(value) ? Buffer.from(value.buffer).toString('latin1') : value,
    );
    expect(shown.toLowerCase().includes(MARK.toLowerCase()), `${name} read outside`).toBe(false);
    const present = readdirSync(outside).map((file) => [
      file,
      readFileSync(join(outside, file), 'utf8'),
    ]);
    expect(Object.fromEntries(present), `${name} wrote outside`).toEqual(OUTSIDE);
  }
  expect(readdirSync(dirname(directory))).toHaveLength(2);
}

test('every call of the contract is tried here, or known to touch no file of the user', () => {
  const tried = [...Object.keys(ON_THE_PROJECT), ...aimedAt('a').map(([name]) => name)];
  const known = [...tried, ...WITHOUT_USERS_FILES, ...PICKING];
  const all = Object.entries(contract).flatMap(([service, { calls }]) =>
    Object.keys(calls).map((call) => `${service}.${call}`),
  );
  expect(all.filter((name) => !known.includes(name))).toEqual([]);
});

test('no call reaches a folder that was not picked', () => expectConfined('link', '', aimedAt));

test.each([
  ['Libs', ''],
  ['other.c', 'taskFlyport.c'],
  ['HTTPApp.c', 'taskFlyport.c'],
  ['FlyPort.json', 'flyport.json'],
  ['build', ''],
  ['build/generated', ''],
  ['build/replaced-pages', ''],
  ['build/my_café.hex', 'index.htm'],
])('no call follows %s out of the project', (link, target) =>
  expectConfined(link, target, () => Object.entries(ON_THE_PROJECT)),
);

// A build goes ahead with these, so it is left out for speed: it shares its readers with web.site.
test.each([
  ['Web pages', ''],
  ['Web pages/more.htm', 'index.htm'],
  ['logs', ''],
  ['.gitignore', 'index.htm'],
])('nor %s', (link, target) =>
  expectConfined(link, target, () =>
    Object.entries(ON_THE_PROJECT).filter(([name]) => !/\.start|language/.test(name)),
  ),
);

test('a build names the link that stops it', async () => {
  const directory = temporaryFolder(PROJECT);
  symlinkSync(temporaryFolder(), join(directory, 'Libs'), 'junction');
  const { api } = await connectServices({ projectDirectory: directory });
  expect(await api.build.start()).toMatchObject({
    status: 'failed',
    diagnostics: [{ file: 'Libs', message: expect.stringContaining('leads out of the project') }],
  });
});
