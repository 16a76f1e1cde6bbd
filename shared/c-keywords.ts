export const KEYWORDS: ReadonlySet<string> = new Set(
  `asm auto break case char const continue default do double else enum extern float for goto if
  inline int long register restrict return short signed sizeof static struct switch typedef typeof
  union unsigned void volatile while`.split(/\s+/),
);
