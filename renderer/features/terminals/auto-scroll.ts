import type { Terminal } from '@xterm/xterm';

/**
 * Keeps the newest output in sight until the user scrolls back. xterm does that too, but it takes
 * some changes of its own size for scrolling by the user, and then stands still.
 */
export class AutoScroll {
  private isOn = true;
  private isUserAtWork = false;

  constructor(
    private readonly xterm: Terminal,
    element: HTMLElement,
  ) {
    xterm.onRender(() => this.catchUp());
    const options = { capture: true, passive: true };
    for (const name of ['wheel', 'keydown']) {
      element.addEventListener(name, () => this.yieldUntil((done) => setTimeout(done)), options);
    }
    element.addEventListener(
      'pointerdown',
      () => this.yieldUntil((done) => addEventListener('pointerup', done, { once: true })),
      options,
    );
  }

  pause(): void {
    this.isOn = false;
  }

  resume(): void {
    this.isOn = true;
    this.catchUp();
  }

  private get isAtEnd(): boolean {
    const { viewportY, baseY } = this.xterm.buffer.active;
    return viewportY === baseY;
  }

  /** Where the user's gesture leaves the view decides whether it goes on following. */
  private yieldUntil(onGestureEnd: (done: () => void) => unknown): void {
    this.isUserAtWork = true;
    onGestureEnd(() => {
      this.isUserAtWork = false;
      this.isOn = this.isAtEnd;
    });
  }

  private catchUp(): void {
    if (!this.isOn || this.isUserAtWork || this.isAtEnd) return;
    // xterm scrolls by its scroll bar, which may be at the end already while the text is not.
    this.xterm.scrollLines(-1);
    this.xterm.scrollLines(this.xterm.buffer.active.length);
  }
}
