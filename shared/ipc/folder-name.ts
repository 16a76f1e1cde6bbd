const MAX_NAME_LENGTH = 100;
/** Windows takes these for devices, also with an extension. */
const WINDOWS_DEVICE = /^(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i;

/** Why Windows cannot have a file or folder of this name. Linux and macOS take all that it takes. */
export function windowsNameProblem(name: string): string | undefined {
  if (/[<>:"/\\|?*\p{Cc}]/u.test(name)) return 'A name cannot contain < > : " / \\ | ? or *.';
  if (/[. ]$/.test(name)) return 'A name cannot end with a dot or a space.';
  if (WINDOWS_DEVICE.test(name)) return `Windows reserves the name "${name.split('.')[0]}".`;
  return undefined;
}

/** Why a project's folder cannot have this name on some system that it may be copied to. */
export function folderNameProblem(name: string): string | undefined {
  if (name.trim() === '') return 'Give the project a name.';
  if (name.length > MAX_NAME_LENGTH) return `Use at most ${MAX_NAME_LENGTH} characters.`;
  if (/^[. ]/.test(name)) return 'A name cannot start with a dot or a space.';
  return windowsNameProblem(name);
}
