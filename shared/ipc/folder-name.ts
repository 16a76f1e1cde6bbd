const MAX_NAME_LENGTH = 100;

/** Why a project's folder cannot have this name on some system that it may be copied to. */
export function folderNameProblem(name: string): string | undefined {
  if (name.trim() === '') return 'Give the project a name.';
  if (name.length > MAX_NAME_LENGTH) return `Use at most ${MAX_NAME_LENGTH} characters.`;
  if (/[<>:"/\\|?*\p{Cc}]/u.test(name)) return 'A name cannot contain < > : " / \\ | ? or *.';
  if (/^[. ]|[. ]$/.test(name)) return 'A name cannot start or end with a dot or a space.';
  if (/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name)) return 'Windows reserves this name.';
  return undefined;
}
