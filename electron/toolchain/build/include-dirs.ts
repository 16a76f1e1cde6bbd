/** Where `#include` looks in a user's file, after the folder of that file. */
import { posix } from 'node:path';
import { PERIPHERAL_FOLDER } from '../../../shared/build.ts';
import { FRAMEWORK_INCLUDE_DIR } from './framework.ts';

const LIBRARY_DIR = /^project\/libs\/externallib(\/include)?$/i;

function parentsOf(folder: string): string[] {
  const parent = posix.dirname(folder);
  return parent === '.' ? [] : [parent, ...parentsOf(parent)];
}

/**
 * The user's other folders follow the framework's, so that they never hide a standard header.
 * Folders that hold headers only in their subfolders follow, for `#include "name/name.h"`.
 * The headers that C30 lacked and the peripheral library are last, as many projects have a
 * stdalign.h, a uart.h or a timer.h of their own.
 */
export function userIncludeDirs(paths: readonly string[]): string[] {
  const headers = paths.filter((path) => path.startsWith('project/') && !/\.[cs]$/i.test(path));
  const folders = [...new Set(headers.map((path) => posix.dirname(path)))];
  const libraries = folders.filter((folder) => LIBRARY_DIR.test(folder));
  const parents = folders.flatMap(parentsOf);
  return [
    ...new Set([
      'project',
      ...libraries,
      'generated',
      FRAMEWORK_INCLUDE_DIR,
      ...folders,
      ...parents,
      `${FRAMEWORK_INCLUDE_DIR}/c17`,
      `${FRAMEWORK_INCLUDE_DIR}/${PERIPHERAL_FOLDER}`,
    ]),
  ];
}
