/** The browser may still be asking the user where the file goes. */
const DOWNLOAD_LIFE_MS = 60_000;

/** Offers a file to the user, as a download. */
export function saveFile(name: string, content: BlobPart): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFE_MS);
}
