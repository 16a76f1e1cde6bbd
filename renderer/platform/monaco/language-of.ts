import type { Monaco } from './load-monaco.ts';

export function languageOf({ languages }: Monaco, path: string): string {
  const fits = (extension: string): boolean => path.toLowerCase().endsWith(extension);
  return (
    languages.getLanguages().find(({ extensions }) => extensions?.some(fits))?.id ?? 'plaintext'
  );
}
