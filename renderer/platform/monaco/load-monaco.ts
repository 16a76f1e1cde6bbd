import { themeToken } from '../../ui/theme/tokens.ts';

export type Monaco = typeof import('monaco-editor/editor');

let loading: Promise<Monaco> | undefined;

/** The font comes too, since Monaco measures it once. */
export function loadMonaco(): Promise<Monaco> {
  loading ??= Promise.all([
    import('./monaco.ts'),
    document.fonts.load(`1em ${themeToken('font-code')}`),
  ]).then(([{ monaco }]) => monaco);
  return loading;
}
