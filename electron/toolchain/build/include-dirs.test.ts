import { expect, it } from 'vitest';
import { userIncludeDirs } from './include-dirs.ts';

it('searches a folder that has headers only below it, and searches it late', () => {
  const paths = ['Libs/ExternalLib/Include/nn/n.h', 'Libs/ExternalLib/r.h', 'src/a.c', 'z/z.h'];
  expect(userIncludeDirs(paths.map((path) => `project/${path}`))).toEqual([
    'project',
    'project/Libs/ExternalLib',
    'generated',
    'framework/include',
    'project/Libs/ExternalLib/Include/nn',
    'project/z',
    'project/Libs/ExternalLib/Include',
    'project/Libs',
    'framework/include/c17',
    'framework/include/peripheral_24F',
  ]);
});
