import type { languages } from 'monaco-editor/editor';

export interface Language {
  id: string;
  extensions: string[];
  configuration: languages.LanguageConfiguration;
  tokens: languages.IMonarchLanguage;
}

const STRING = /"([^"\\]|\\.)*"/;

/** Monaco knows no PIC24 assembly, and its JSON comes only with a whole language server. */
export const LANGUAGES: Language[] = [
  {
    id: 'pic24',
    extensions: ['.s', '.inc'],
    configuration: { comments: { lineComment: ';' }, brackets: [['[', ']']] },
    tokens: {
      ignoreCase: true,
      tokenizer: {
        root: [
          [/;.*/, 'comment'],
          [/\/\*/, 'comment', '@comment'],
          [STRING, 'string'],
          [/^\s*[\w.$]+:/, 'type'],
          [/^\s*[.#]\w+/, 'keyword.directive'],
          [/^\s*[a-z][\w.]*/, 'keyword'],
          [/\bw(1[0-5]|\d|reg)\b/, 'type'],
          [/[a-z_.][\w.$]*/, 'identifier'],
          [/#?-?(0x[\da-f]+|0b[01]+|\d+)/, 'number'],
        ],
        comment: [
          [/\*\//, 'comment', '@pop'],
          [/./, 'comment'],
        ],
      },
    },
  },
  {
    id: 'json',
    extensions: ['.json'],
    configuration: {
      brackets: [
        ['{', '}'],
        ['[', ']'],
      ],
    },
    tokens: {
      tokenizer: {
        root: [
          [/"([^"\\]|\\.)*"(?=\s*:)/, 'attribute.name'],
          [STRING, 'string'],
          [/-?\d[\d.eE+-]*/, 'number'],
          [/true|false|null/, 'keyword'],
        ],
      },
    },
  },
];
