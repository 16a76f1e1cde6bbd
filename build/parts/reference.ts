import { writeFile } from 'atomically';
import { API_REFERENCE_FILE, apiReference } from '../api-reference.ts';

export async function buildPart(): Promise<boolean> {
  await writeFile(API_REFERENCE_FILE, apiReference());
  return true;
}
