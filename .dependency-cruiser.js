// The layers of the code (docs/architecture.md). `npm run lint` checks them.

const DOMAIN = [
  'toolchain',
  'emulator',
  'serial',
  'project',
  'webpages',
  'builder',
  'flasher',
  'terminals',
];
const TOOLS = ['language'];
const HOSTS = ['desktop', 'browser-host', 'cli'];

/** The folders inside a folder, lowest first. Each may import only those that come before it. */
const FOLDER_ORDER = {
  electron: [...DOMAIN, ...TOOLS, 'services', ...HOSTS],
  'electron/toolchain': ['ir', 'assembler', 'linker', 'codegen', 'clang', 'build', 'host'],
  'electron/emulator': [
    'signals',
    'cpu',
    'peripherals',
    'network',
    'chips',
    'board',
    'parts',
    'bench',
    'run',
    'host',
  ],
  'electron/emulator/network': ['packets', 'tcp', 'protocols', 'relay', 'host'],
  'electron/project': ['generated', 'legacy', 'libraries'],
  shared: [
    'pic24',
    'firmware',
    'boards',
    'network',
    'pinout',
    'bench',
    'settings',
    'language',
    'terminals',
    'ipc',
  ],
  renderer: ['ui', 'platform', 'workspace', 'features', 'app'],
};

/** A test may put parts of any layers together. */
const TESTS = '\\.test\\.tsx?$|^tests/';

function forbid(name, comment, { path, pathNot = [] }, to) {
  return { name, comment, severity: 'error', from: { path, pathNot: [TESTS, ...pathNot] }, to };
}

function orderRules([parent, folders]) {
  const inside = (names) => `^${parent}/(${names.join('|')})/`;
  const anyFolder = inside(['[^/]+']);
  return [
    ...folders.map((folder, index) =>
      forbid(
        'folder-order',
        'A folder imports only those that come before it in FOLDER_ORDER.',
        { path: inside([folder]) },
        { path: anyFolder, pathNot: inside(folders.slice(0, index + 1)) },
      ),
    ),
    forbid(
      'unlisted-folder',
      'Give a new folder its place in FOLDER_ORDER.',
      { path: anyFolder, pathNot: [inside(folders)] },
      {},
    ),
  ];
}

/** @type {import('dependency-cruiser').IConfiguration} */
export default {
  forbidden: [
    {
      name: 'no-cycle',
      severity: 'error',
      from: {},
      to: { circular: true },
    },
    ...Object.entries(FOLDER_ORDER).flatMap(orderRules),
    forbid(
      'common-files-are-lowest',
      'All the folders beside these files may import them.',
      { path: '^(electron|electron/emulator)/[^/]+$' },
      { path: '^$1/[^/]+/' },
    ),
    forbid(
      'features-stay-apart',
      'What two features share belongs in workspace/ or below.',
      { path: '^renderer/features/([^/]+)/' },
      { path: '^renderer/features/', pathNot: '^renderer/features/$1/' },
    ),
    forbid(
      'sides-meet-in-shared',
      'The window and the back end import shared/, and nothing else outside themselves.',
      { path: '^(electron|renderer|shared)/' },
      { path: '^(electron|renderer|build|tests)/', pathNot: '^$1/' },
    ),
    forbid(
      'electron-in-desktop-only',
      'Everything else also runs without Electron.',
      { path: '^(electron|renderer|shared)/', pathNot: ['^electron/desktop/'] },
      { path: '^electron$|node_modules/electron/' },
    ),
    forbid(
      'no-node-in-page',
      'This code runs in the page.',
      { path: '^(renderer|shared)/' },
      { dependencyTypes: ['core'] },
    ),
    forbid(
      'input-output-in-host-only',
      'In the emulator and the toolchain, only the host/ folders touch files and sockets.',
      { path: '^electron/(emulator|toolchain)/', pathNot: ['/host/'] },
      { path: '^(node:)?(fs|net|dgram|http|child_process)|^electron/.*/host/' },
    ),
  ],
  options: {
    // Imports of types count too.
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node'] },
    skipAnalysisNotInRules: true,
  },
};
