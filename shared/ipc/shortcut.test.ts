import { expect, test } from 'vitest';
import { formatShortcut, matchesShortcut } from './shortcut.ts';

const plain = {
  key: 's',
  code: 'KeyS',
  ctrlKey: false,
  metaKey: false,
  altKey: false,
  shiftKey: false,
};

test('Mod is Command on a Mac and Ctrl elsewhere', () => {
  expect(matchesShortcut('Mod+S', { ...plain, ctrlKey: true }, false)).toBe(true);
  expect(matchesShortcut('Mod+S', { ...plain, ctrlKey: true }, true)).toBe(false);
  expect(matchesShortcut('Mod+S', { ...plain, metaKey: true }, true)).toBe(true);
  expect(formatShortcut('Mod+Shift+P', false)).toBe('Ctrl+Shift+P');
  expect(formatShortcut('Mod+Shift+P', true)).toBe('⌘⇧P');
});

test('modifiers must match exactly', () => {
  expect(matchesShortcut('Mod+S', plain, false)).toBe(false);
  expect(matchesShortcut('Mod+S', { ...plain, ctrlKey: true, shiftKey: true }, false)).toBe(false);
});

test('a Latin letter counts wherever its key is, another letter by its position', () => {
  const control = { ...plain, ctrlKey: true };
  expect(matchesShortcut('Mod+O', { ...control, key: 'o' }, false)).toBe(true);
  expect(matchesShortcut('Mod+S', { ...control, key: 'o' }, false)).toBe(false);
  expect(matchesShortcut('Mod+S', { ...control, key: 'ы' }, false)).toBe(true);
});
