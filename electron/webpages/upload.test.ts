import { expect, it } from 'vitest';
import { uploadUrl } from './upload.ts';

it.each(['plain', '12/3', 'a#b?c', 'a\\b', 'a@b', 'x://y'])(
  'takes the password %s as typed',
  (password) => {
    for (const scheme of ['', 'http://']) {
      const url = uploadUrl(`${scheme}admin:${password}@picus:8080`);
      expect([url.host, url.pathname, url.username]).toEqual([
        'picus:8080',
        '/mpfsupload',
        'admin',
      ]);
      expect(decodeURIComponent(url.password)).toBe(password);
    }
  },
);
