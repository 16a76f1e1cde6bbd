/** Where the keyboard goes when the user has not said: it is never left with nothing. */

const FOCUSABLE = ':is(a[href], button, input, textarea, iframe, [tabindex]):not(:disabled)';
const TAB_STOP = `${FOCUSABLE}:not([tabindex="-1"], [aria-hidden="true"], [inert] *)`;

function tabStopsIn(container: Element): HTMLElement[] {
  return [...container.querySelectorAll<HTMLElement>(TAB_STOP)].filter((stop) =>
    stop.checkVisibility({ visibilityProperty: true }),
  );
}

/** On its first control. Of a row of tabs, it is their content that the user comes for. */
export function focusInside(container: Element | null): boolean {
  if (!container) return false;
  const content = container.querySelector<HTMLElement>('.tab-panel') ?? (container as HTMLElement);
  const target = tabStopsIn(content).at(0) ?? (content.matches(FOCUSABLE) ? content : undefined);
  target?.focus();
  return target !== undefined;
}

/** React Aria gives the focus back a frame after a dialog or a menu has closed. */
export function afterFocusSettles(action: () => void): void {
  requestAnimationFrame(() => requestAnimationFrame(action));
}

/** For a control in a shadow root, such as Monaco's menu, the page sees only the root's host. */
const canKeepFocus = (element: Element): boolean =>
  element.isConnected && (element.matches(FOCUSABLE) || !!element.shadowRoot?.activeElement);

/** `lineage` is the element that had the keyboard, and then what lay around it. */
function restoreLostFocus([lost, ...around]: Element[]): void {
  const { activeElement, body } = document;
  if (activeElement !== body && activeElement !== lost) return;
  if (!lost) focusInside(body);
  else if (canKeepFocus(lost)) (lost as HTMLElement).focus();
  else if (lost.isConnected && lost.matches(':disabled')) {
    const precedes = (stop: Element): boolean =>
      !!(lost.compareDocumentPosition(stop) & Node.DOCUMENT_POSITION_PRECEDING);
    const region = lost.closest('.dialog, .pane') ?? body;
    const stops = tabStopsIn(region);
    (stops.findLast(precedes) ?? stops.at(0))?.focus();
  } else {
    around.some((container) => container.isConnected && focusInside(container));
  }
}

function withAncestors(element: Element | null): Element[] {
  return element && element !== document.body
    ? [element, ...withAncestors(element.parentElement)]
    : [];
}

/** When the control that has the keyboard goes or is disabled, one near it takes over. */
export function keepFocusAlive(root: Element): void {
  /** Dialogs and menus lie outside the root. What opened one may have gone when it closes. */
  let inRoot: Element[] = [];
  let latest: Element[] = [];
  function remember(): void {
    latest = withAncestors(document.activeElement);
    if (latest.includes(root)) inRoot = latest;
  }
  function check(): void {
    const noticed = latest;
    if (noticed.length === 0 || canKeepFocus(noticed[0])) return;
    afterFocusSettles(() => {
      if (noticed === latest) restoreLostFocus(noticed.at(-1)?.isConnected ? noticed : inRoot);
    });
  }
  addEventListener('focusin', remember, { capture: true });
  const changes = { subtree: true, childList: true, attributeFilter: ['disabled', 'tabindex'] };
  new MutationObserver(check).observe(document.body, changes);
}
