import { FitAddon } from '@xterm/addon-fit';
import { Terminal } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import { createStore } from '../state/create-store.ts';
import { colorToken, token, useTheme } from '../theme/theme-store.ts';
import { OutputQueue } from './output-queue.ts';

const SCROLLBACK_LINES = 10_000;
const FULL_RESET = '\x1bc';
/** WCAG's ratio for text; xterm shifts the firmware's colours until they meet it. */
const MIN_CONTRAST = 4.5;

/** A terminal for any stream of bytes. It outlives its view, so a hidden tab misses nothing. */
export class SerialTerminal {
  readonly useState = createStore({ isEmpty: true });
  private readonly element = document.createElement('div');
  private readonly fit = new FitAddon();
  private readonly xterm = new Terminal({
    // Firmware often ends its lines with a bare line feed.
    convertEol: true,
    cursorInactiveStyle: 'none',
    fontSize: 12.5,
    lineHeight: 1.15,
    minimumContrastRatio: MIN_CONTRAST,
    scrollback: SCROLLBACK_LINES,
  });
  private readonly queue = new OutputQueue((data, onDrawn) => this.xterm.write(data, onDrawn));
  private readonly stopFollowingTheme = useTheme.subscribe(() => this.applyTheme());

  constructor(onInput: (bytes: Uint8Array<ArrayBuffer>) => void) {
    this.element.className = 'terminal-screen';
    this.xterm.loadAddon(this.fit);
    this.xterm.onData((text) => onInput(new TextEncoder().encode(text)));
    this.xterm.attachCustomKeyEventHandler((event) => !this.isForThePage(event));
  }

  write(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    if (this.useState.getState().isEmpty) this.useState.setState({ isEmpty: false });
    this.queue.push(bytes);
  }

  clear(): void {
    this.queue.discard();
    this.xterm.write(FULL_RESET);
    this.useState.setState({ isEmpty: true });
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

  /** Tab moves on, so the keyboard is never trapped (Ctrl+I sends one); copy and paste work. */
  private isForThePage({ key, ctrlKey }: KeyboardEvent): boolean {
    return (
      key === 'Tab' || (ctrlKey && (key === 'v' || (key === 'c' && this.xterm.hasSelection())))
    );
  }

  private applyTheme(): void {
    this.xterm.options.fontFamily = token('font-code');
    this.xterm.options.theme = {
      background: colorToken('surface'),
      foreground: colorToken('text'),
      cursor: colorToken('accent'),
      selectionBackground: colorToken('selection'),
    };
  }
}
