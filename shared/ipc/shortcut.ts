/** As a KeyboardEvent has it. */
type KeyPress = Record<'key' | 'code', string> &
  Record<'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey', boolean>;

const MAC_SYMBOLS: Record<string, string> = { Mod: '⌘', Shift: '⇧', Alt: '⌥' };

/** Other alphabets, and Option on a Mac, change a key's letter; its position then stands in. */
function keyName({ key, code }: KeyPress): string {
  return (/^[ -~]+$/.test(key) ? key : code.replace(/^(Key|Digit)/, '')).toLowerCase();
}

/** A shortcut reads like `Mod+Shift+P`, where Mod is Command on a Mac and Ctrl elsewhere. */
export function matchesShortcut(shortcut: string, press: KeyPress, isMac: boolean): boolean {
  const parts = shortcut.split('+');
  const [mod, otherMod] = isMac ? [press.metaKey, press.ctrlKey] : [press.ctrlKey, press.metaKey];
  return (
    !otherMod &&
    mod === parts.includes('Mod') &&
    press.altKey === parts.includes('Alt') &&
    press.shiftKey === parts.includes('Shift') &&
    keyName(press) === parts.at(-1)?.toLowerCase()
  );
}

export function formatShortcut(shortcut: string, isMac: boolean): string {
  if (!isMac) return shortcut.replace('Mod', 'Ctrl');
  return shortcut
    .split('+')
    .map((part) => MAC_SYMBOLS[part] ?? part)
    .join('');
}
