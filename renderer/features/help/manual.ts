import { Marked, type Token, type Tokens } from 'marked';

/** A heading and what follows it, up to the next heading. */
export interface ManualSection {
  /** As GitHub spells it, so that a link works in both places. */
  anchor: string;
  title: string;
  depth: number;
  text: string;
}

export interface ManualPage {
  /** The file's name in docs/, without `.md`. */
  name: string;
  title: string;
  sections: ManualSection[];
  html: string;
}

export interface ManualLocation {
  page: string;
  anchor?: string;
}

const escapeHtml = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

function plainText(tokens: Token[], separator = ''): string {
  const cellText = (cell: Tokens.TableCell): string => plainText(cell.tokens);
  return tokens
    .map((token) => {
      if (token.type === 'list') return plainText(token.items, ' ');
      if (token.type === 'table') return token.rows.flat().map(cellText).join(' · ');
      if ('tokens' in token && token.tokens) return plainText(token.tokens);
      return 'text' in token && !isComment(token.raw) ? token.text : ' ';
    })
    .join(separator);
}

function isComment(html: string): boolean {
  return html.startsWith('<!--');
}

/** Where a link leads, if that is a page of the manual. */
export function locationOfLink(href: string, fromPage: string): ManualLocation | undefined {
  const [isManual, page = fromPage, anchor] =
    /^(?:(?:\.\/)?([\w-]+)\.md)?(?:#(.+))?$/.exec(href) ?? [];
  return isManual ? { page, anchor } : undefined;
}

export function readPage(name: string, markdown: string): ManualPage {
  const sections: ManualSection[] = [];
  const anchors = new Map<Token, string>();
  const marked = new Marked({
    renderer: {
      heading(token) {
        const tag = `h${token.depth}`;
        const content = this.parser.parseInline(token.tokens);
        return `<${tag} tabindex="-1" data-anchor="${anchors.get(token) ?? ''}">${content}</${tag}>`;
      },
      // The manual is offline, so any other link is left as its words.
      link({ href, tokens }) {
        const content = this.parser.parseInline(tokens);
        return locationOfLink(href, name)
          ? `<a href="${escapeHtml(href)}">${content}</a>`
          : content;
      },
      image: ({ text }) => escapeHtml(text),
      html: ({ text }) => (isComment(text) ? '' : escapeHtml(text)),
    },
  });

  const tokens = marked.lexer(markdown);
  const uses = new Map<string, number>();
  for (const token of tokens) {
    const text = plainText([token]).replace(/\s+/g, ' ').trim();
    if (token.type === 'heading') {
      const slug = text
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-');
      const earlier = uses.get(slug) ?? 0;
      const anchor = earlier > 0 ? `${slug}-${earlier}` : slug;
      uses.set(slug, earlier + 1);
      anchors.set(token, anchor);
      sections.push({ anchor, title: text, depth: token.depth, text: '' });
    } else if (text && sections.length > 0) sections[sections.length - 1].text += `${text} `;
  }
  // What scrolls sideways must be within the keyboard's reach.
  const html = marked.parser(tokens).replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  return { name, title: sections[0]?.title ?? name, sections, html };
}
