import { expect, test } from 'vitest';
import { apiReference } from './api-reference.ts';
import { publicFunctions } from './exercised-functions.ts';

test('the reference has every public function, with its parameters', () => {
  const reference = apiReference();
  const names = [...publicFunctions().values()].flat();
  expect(names.filter((name) => !reference.includes(`### \`${name}\`\n`))).toEqual([]);
  expect(reference).toMatch(/### `IOInit`\n\n```c\nvoid IOInit\(int io, [^#]+\n- `io`: The pin/);
});
