/** Headers of mail hold only ASCII, so other text comes as `=?UTF-8?B?...?=` (RFC 2047). */

const WORD = String.raw`=\?([\w-]+)(?:\*[\w-]+)?\?([bq])\?([^?\s]*)\?=`;
/** Space between two words is no part of the text. */
const RUN_OF_WORDS = new RegExp(String.raw`${WORD}(?:\s*${WORD})*`, 'gi');

function bytesOf(encoding: string, text: string): Buffer {
  if (encoding.toLowerCase() === 'b') return Buffer.from(text, 'base64');
  const unquoted = text
    .replaceAll('_', ' ')
    .replace(/=([\da-f]{2})/gi, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
  return Buffer.from(unquoted, 'latin1');
}

function decodeRun(run: string): string {
  // Careless senders split a character between two words, so neighbours are decoded together.
  const pieces: { charset: string; bytes: Buffer[] }[] = [];
  for (const [, name, encoding, text] of run.matchAll(new RegExp(WORD, 'gi'))) {
    const charset = name.toLowerCase();
    if (pieces.at(-1)?.charset !== charset) pieces.push({ charset, bytes: [] });
    pieces.at(-1)?.bytes.push(bytesOf(encoding, text));
  }
  try {
    return pieces
      .map(({ charset, bytes }) => new TextDecoder(charset).decode(Buffer.concat(bytes)))
      .join('')
      .replace(/\p{Cc}/gu, ' ');
  } catch {
    // The character set is unknown.
    return run;
  }
}

export function decodeWords(headers: string): string {
  return headers.replace(RUN_OF_WORDS, decodeRun);
}
