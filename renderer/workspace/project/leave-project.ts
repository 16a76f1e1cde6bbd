import { askToSaveEdits, useDocuments } from '../documents/documents-store.ts';
import { waitForJobs } from '../jobs/wait-for-jobs.tsx';

/**
 * Waits for jobs, asks about unsaved text, and calls `leave`. If the project stays open after all,
 * a "Do not save" is forgotten.
 */
export async function leaveProject(leave: () => Promise<unknown>): Promise<void> {
  try {
    if ((await waitForJobs()) && (await askToSaveEdits())) await leave();
  } finally {
    for (const open of useDocuments.getState().documents.values()) delete open.discardedVersionId;
  }
}
