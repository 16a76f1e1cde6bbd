import { BUILD_FOLDER } from '../../shared/project.ts';

/** Which files of a project are its sources. Paths are relative, with `/`, in any letter case. */

const FOLDERS_WITHOUT_SOURCES = [BUILD_FOLDER, 'obj', 'web pages', 'doc'];
export const VENDORED_LIBRARY_FOLDER = 'libs/flyport libs';
export const VENDORED_FOLDERS = [VENDORED_LIBRARY_FOLDER, 'libs/freertos'];
export const VENDORED_FILES = ['main.c', 'hwinit.c', 'tasktcpip.h'];
const OLD_PROJECT_MARKS = ['tcpipconfig.h', 'tasktcpip.h', 'hwinit.c', 'wf_config.h'];
/** Users put files of their own beside these, and the vendor's IDE built them too. */
export const VENDORED_LIBRARY_SOURCES =
  'arplib ftplib hwlib intlib netlib rtcclib smtplib tcplib udplib wflib hwmap isrs regs'.split(
    ' ',
  );
const VENDORED_LIBRARY = new RegExp(
  `^${VENDORED_LIBRARY_FOLDER}/(include/)?(${VENDORED_LIBRARY_SOURCES.join('|')})\\.[ch]$`,
);

/** Whether the vendor's IDE made the project, judged by the names in its top folder. */
export function isOldProject(rootNames: readonly string[]): boolean {
  const names = rootNames.map((name) => name.toLowerCase());
  const marks = OLD_PROJECT_MARKS.filter((mark) => names.includes(mark)).length;
  // One mark alone may be a user's own file that happens to have the name.
  return marks + (names.some((name) => name.endsWith('.conf')) ? 1 : 0) >= 2;
}

/** Output, pages, hidden files, and the copy of the vendor's framework that ours replaces. */
export function isLeftOutOfBuild(path: string, oldProject: boolean): boolean {
  const lowered = path.toLowerCase();
  const name = lowered.slice(lowered.lastIndexOf('/') + 1);
  return (
    name.startsWith('.') ||
    name === 'node_modules' ||
    FOLDERS_WITHOUT_SOURCES.includes(lowered) ||
    lowered === 'libs/freertos' ||
    VENDORED_LIBRARY.test(lowered) ||
    (oldProject && VENDORED_FILES.includes(lowered))
  );
}
