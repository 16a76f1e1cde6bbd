import { Globe } from 'lucide-react';
import { registerFeature } from '../../platform/feature.ts';
import { useJobs } from '../../workspace/jobs/jobs-store.ts';
import { onFilesChanged, onProjectSwitched } from '../../workspace/project/project-store.ts';
import { toolTabId, useTabs } from '../../workspace/tabs/tabs-store.ts';
import {
  browseCommand,
  importCommand,
  previewCommand,
  saveImageCommand,
  uploadCommand,
} from './web-commands.ts';
import { INITIAL_WEB_STATE, loadPreview, refreshSite, useWeb, WEB_TOOL } from './web-store.ts';
import { WebView } from './web-view.tsx';

registerFeature({
  commands: [importCommand, previewCommand, browseCommand, uploadCommand, saveImageCommand],
  // Not "Web pages", as the folder of that name is listed just below it.
  tools: [{ id: WEB_TOOL, title: 'Web site', icon: Globe, Content: WebView }],
  start() {
    onProjectSwitched(() => useWeb.setState(INITIAL_WEB_STATE, true));
    useJobs.subscribe((now, before) => {
      const [status, earlier] = [now, before].map(
        ({ jobs }) => jobs.find(({ kind }) => kind === 'upload')?.status,
      );
      if (earlier === 'running' && status !== earlier) loadPreview();
    });
    // The view reads the site when it appears, so a hidden one need not keep up.
    onFilesChanged(() => useTabs.getState().activeId === toolTabId(WEB_TOOL) && refreshSite());
  },
});
