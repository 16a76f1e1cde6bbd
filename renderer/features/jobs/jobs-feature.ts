import { registerFeature } from '../../platform/feature.ts';
import { useAppInfo } from '../../platform/host/app-info.ts';
import { runningJobs } from '../../workspace/jobs/jobs-store.ts';
import { JobMessages } from './job-messages.tsx';

registerFeature({
  messages: [JobMessages],
  start() {
    addEventListener('beforeunload', (event) => {
      // The desktop asks a question of its own.
      if (runningJobs().length > 0 && !useAppInfo.getState().isDesktop) event.preventDefault();
    });
  },
});
