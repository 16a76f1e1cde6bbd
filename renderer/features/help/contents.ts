import { type ManualPage, readPage } from './manual.ts';

/** The order of reading. A page of docs/ that is not named here comes before the reference. */
const GROUPS: Record<string, string[]> = {
  Start: ['first-project', 'installing', 'projects', 'old-projects'],
  Tools: ['editor', 'wizard', 'pinout', 'web-pages', 'terminals', 'flashing', 'command-line'],
  Emulation: ['emulator', 'bench', 'network'],
  More: [],
  Reference: [
    'api-reference',
    'framework',
    'network-api',
    'peripheral-library',
    'c-library',
    'compiler',
    'limits',
    'performance',
    'architecture',
    'emulator-internals',
    'flasher-internals',
  ],
};

const files = import.meta.glob<string>('../../../docs/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});

export const MANUAL_PAGES = Object.entries(files).map(([path, markdown]) =>
  readPage(path.slice(path.lastIndexOf('/') + 1, -'.md'.length), markdown),
);

const unlisted = MANUAL_PAGES.filter(({ name }) => !Object.values(GROUPS).flat().includes(name));

export const CONTENTS: { heading: string; pages: ManualPage[] }[] = Object.entries(GROUPS)
  .map(([heading, names]) => ({
    heading,
    pages:
      names.length > 0
        ? names.flatMap((name) => MANUAL_PAGES.filter((page) => page.name === name))
        : unlisted,
  }))
  .filter(({ pages }) => pages.length > 0);
