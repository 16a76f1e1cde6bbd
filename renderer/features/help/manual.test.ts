import { expect, test } from 'vitest';
import { CONTENTS, MANUAL_PAGES } from './contents.ts';
import { locationOfLink, readPage } from './manual.ts';
import { searchManual } from './search.ts';

test('every page is in the contents once, and every link leads to a heading that exists', () => {
  expect(CONTENTS.flatMap(({ pages }) => pages)).toHaveLength(MANUAL_PAGES.length);
  const links = MANUAL_PAGES.flatMap(({ name, html }) =>
    [...html.matchAll(/<a href="([^"]+)"/g)].map(([, href]) => ({ from: name, href })),
  );
  const broken = links.filter(({ from, href }) => {
    const { page, anchor } = locationOfLink(href, from)!;
    const sections = MANUAL_PAGES.find(({ name }) => name === page)?.sections ?? [];
    return !sections.some((section) => anchor === undefined || section.anchor === anchor);
  });
  expect(links.length).toBeGreaterThan(20);
  expect(broken).toEqual([]);
});

test("anchors are GitHub's, markup stays text, and no link leaves the manual", () => {
  const { sections, html } = readPage(
    'a',
    '# A\n<!-- note -->\n## `flyport run DIR|FILE.hex`\n## A\n<b>x</b> [out](https://site.example/) [in](b.md#c)',
  );
  expect(sections.map(({ anchor }) => anchor)).toEqual(['a', 'flyport-run-dirfilehex', 'a-1']);
  expect(html).toContain('&#60;b&#62;x&#60;/b&#62; out <a href="b.md#c">in</a>');
  expect(html).not.toContain('note');
});

test('a search wants every word, reads tables, and puts the heading of that name first', () => {
  const titles = (query) => searchManual(MANUAL_PAGES, query).map(({ section }) => section.title);
  expect(titles('ioput')[0]).toBe('IOPut');
  expect(titles('Shift+F5 stop')).toContain('Shortcuts');
  expect(titles('ioput zzzz')).toEqual([]);
  expect(titles('  ')).toEqual([]);
});
