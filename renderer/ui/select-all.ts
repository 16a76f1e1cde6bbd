const SELECT_ALL = 'flyport-select-all';

/** For a widget that keeps a selection of its own, which the browser's Select All cannot reach. */
export function handleSelectAll(widget: Element, selectAll: () => void): void {
  widget.addEventListener(SELECT_ALL, (event) => {
    event.preventDefault();
    selectAll();
  });
}

/** Tells whether such a widget, around `element`, has selected its content. */
export function offerSelectAll(element: Element): boolean {
  return !element.dispatchEvent(new Event(SELECT_ALL, { bubbles: true, cancelable: true }));
}
