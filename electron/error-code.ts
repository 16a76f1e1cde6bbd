/** Such as `ENOENT`, for an error that comes from the operating system. */
export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
