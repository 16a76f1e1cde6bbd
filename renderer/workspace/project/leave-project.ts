import { settleUnsavedEdits, useDocuments } from '../documents/documents-store.ts';
import { settleJobs } from '../jobs/wait-for-jobs.tsx';

/** Settles jobs and unsaved text, and calls `leave`. If the project stays open, the text counts again. */
export async function leaveProject(leave: () => Promise<unknown>): Promise<void> {
  try {
    if ((await settleJobs()) && (await settleUnsavedEdits())) await leave();
  } finally {
    for (const open of useDocuments.getState().documents.values()) delete open.forsakenVersionId;
  }
}
