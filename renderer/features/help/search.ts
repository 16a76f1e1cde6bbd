import type { ManualPage, ManualSection } from './manual.ts';

export interface ManualMatch {
  page: ManualPage;
  section: ManualSection;
  excerpt: string;
}

const MAX_HITS = 40;
const EXCERPT = { before: 30, length: 100 };

export function wordsOf(query: string): string[] {
  return query.toLowerCase().split(/\s+/).filter(Boolean);
}

/** 0 unless every word is there. A word counts most in the heading. */
function score(page: ManualPage, section: ManualSection, words: string[]): number {
  const [pageTitle, title, text] = [page.title, section.title, section.text].map((each) =>
    each.toLowerCase(),
  );
  let total = title === words.join(' ') ? 100 : 0;
  for (const word of words) {
    const inText = Math.min(text.split(word).length - 1, 4);
    const points = (title.includes(word) ? 10 : 0) + (pageTitle.includes(word) ? 2 : 0) + inText;
    if (points === 0) return 0;
    total += points;
  }
  return total;
}

function excerptOf(text: string, words: string[]): string {
  const found = words.map((word) => text.toLowerCase().indexOf(word)).find((at) => at >= 0) ?? 0;
  const start = found > EXCERPT.before ? text.lastIndexOf(' ', found - EXCERPT.before) + 1 : 0;
  const wordEnd = text.indexOf(' ', start + EXCERPT.length);
  const end = wordEnd < 0 ? text.length : wordEnd + 1;
  return `${start > 0 ? '…' : ''}${text.slice(start, end).trim()}${end < text.length ? '…' : ''}`;
}

/** The best first. */
export function searchManual(pages: ManualPage[], query: string): ManualMatch[] {
  const words = wordsOf(query);
  return pages
    .flatMap((page) =>
      page.sections.map((section) => ({ page, section, points: score(page, section, words) })),
    )
    .filter(({ points }) => points > 0)
    .sort((a, b) => b.points - a.points)
    .slice(0, MAX_HITS)
    .map(({ page, section }) => ({ page, section, excerpt: excerptOf(section.text, words) }));
}
