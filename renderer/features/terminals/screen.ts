import { FitAddon } from '@xterm/addon-fit';
import { SearchAddon } from '@xterm/addon-search';
import { Terminal } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import { createStore } from '../../platform/create-store.ts';
import { useTheme } from '../../platform/theme-store.ts';
import { handleSelectAll } from '../../ui/select-all.ts';
import { colorToken, themeToken } from '../../ui/theme/tokens.ts';
import { AutoScroll } from './auto-scroll.ts';

const SCROLLBACK_LINES = 10_000;
const FULL_RESET = '\x1bc';
/** WCAG's ratio for text; xterm shifts the firmware's colours until they meet it. */
const MIN_CONTRAST = 4.5;

/** Questions that xterm would answer: noise or a redrawn history must not send to the board. */
const QUERIES = [
  { final: 'c' },
  { prefix: '>', final: 'c' },
  { prefix: '>', final: 'q' },
  { final: 'n' },
  { prefix: '?', final: 'n' },
  { intermediates: '$', final: 'p' },
  { prefix: '?', intermediates: '$', final: 'p' },
];
const COLOUR_COMMANDS = [4, 10, 11, 12];

/** The xterm of one terminal. It outlives its view, so a hidden tab keeps its text and its place. */
export class TerminalScreen {
  readonly useState = createStore({ isEmpty: true, matchIndex: -1, matchCount: 0 });
  private readonly search = new SearchAddon();
  private readonly element = document.createElement('div');
  private readonly fit = new FitAddon();
  private readonly xterm = new Terminal({
    // For the marks on what a search finds.
    allowProposedApi: true,
    // Firmware often ends its lines with a bare line feed.
    convertEol: true,
    cursorInactiveStyle: 'none',
    fontSize: 12.5,
    lineHeight: 1.15,
    // Line noise is no error of the page's.
    logLevel: 'off',
    minimumContrastRatio: MIN_CONTRAST,
    scrollback: SCROLLBACK_LINES,
  });
  private readonly autoScroll = new AutoScroll(this.xterm, this.element);
  private isSearching = false;
  private readonly stopFollowingTheme = useTheme.subscribe(() => this.applyTheme());

  constructor(onTyped: (text: string) => void) {
    this.element.className = 'terminal-screen';
    this.xterm.loadAddon(this.fit);
    this.xterm.loadAddon(this.search);
    this.search.onDidChangeResults(({ resultIndex, resultCount }) =>
      this.useState.setState({ matchIndex: resultIndex, matchCount: resultCount }),
    );
    const { parser } = this.xterm;
    for (const query of QUERIES) parser.registerCsiHandler(query, () => true);
    for (const command of COLOUR_COMMANDS) parser.registerOscHandler(command, () => true);
    parser.registerDcsHandler({ intermediates: '$', final: 'q' }, () => true);
    this.xterm.onData(onTyped);
    handleSelectAll(this.element, () => this.xterm.selectAll());
    this.xterm.attachCustomKeyEventHandler((event) => !this.isForThePage(event));
  }

  /** Resolves when xterm has taken it in. */
  write(text: string): Promise<void> {
    if (this.useState.getState().isEmpty) this.useState.setState({ isEmpty: false });
    return new Promise((taken) => this.xterm.write(text, taken));
  }

  clear(): void {
    this.xterm.write(FULL_RESET);
    this.autoScroll.resume();
    this.useState.setState({ isEmpty: true });
  }

  /** `typing` stays on the present match while that still fits. Empty text ends the search. */
  find(text: string, step: 'typing' | 'next' | 'previous' = 'typing'): void {
    if (text === '') {
      this.search.clearDecorations();
      this.xterm.clearSelection();
      this.useState.setState({ matchIndex: -1, matchCount: 0 });
      if (this.isSearching) this.autoScroll.resume();
      this.isSearching = false;
      return;
    }
    this.isSearching = true;
    this.autoScroll.pause();
    const mark = colorToken('warning');
    const decorations = {
      matchBackground: colorToken('warning-soft'),
      matchOverviewRuler: mark,
      activeMatchBorder: mark,
      activeMatchColorOverviewRuler: mark,
    };
    if (step === 'previous') this.search.findPrevious(text, { decorations });
    else this.search.findNext(text, { decorations, incremental: step === 'typing' });
  }

  focus(): void {
    this.xterm.focus();
  }

  /** Shows the terminal in `container` until the returned function is called. */
  attach(container: HTMLElement): () => void {
    container.append(this.element);
    if (!this.xterm.element) {
      this.applyTheme();
      this.xterm.open(this.element);
    }
    const observer = new ResizeObserver(() => container.clientHeight > 0 && this.fit.fit());
    observer.observe(container);
    return () => {
      observer.disconnect();
      this.element.remove();
    };
  }

  dispose(): void {
    this.stopFollowingTheme();
    this.xterm.dispose();
  }

  /** Tab moves on, so the keyboard is never trapped (Ctrl+I sends one); copy, paste and find work. */
  private isForThePage({ key, ctrlKey }: KeyboardEvent): boolean {
    return (
      key === 'Tab' ||
      (ctrlKey && (key === 'v' || key === 'f' || (key === 'c' && this.xterm.hasSelection())))
    );
  }

  private applyTheme(): void {
    this.xterm.options.fontFamily = themeToken('font-code');
    this.xterm.options.theme = {
      background: colorToken('surface'),
      foreground: colorToken('text'),
      cursor: colorToken('accent'),
      brightBlack: colorToken('text-muted'),
      cyan: colorToken('accent'),
      yellow: colorToken('warning'),
      selectionBackground: colorToken('selection'),
    };
  }
}
