import { BookOpen, FileCog, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Command } from '../../platform/commands/command.ts';
import { registerFeature } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { pickFolder } from '../../platform/host/folder-picker.tsx';
import { Button, IconButton, Notice } from '../../ui/index.ts';
import { pluralise } from '../../ui/wording.ts';
import { leaveProject } from '../../workspace/project/leave-project.ts';
import {
  onFilesChanged,
  onProjectSwitched,
  useProject,
} from '../../workspace/project/project-store.ts';
import { openTool, toolTabId, useTabs } from '../../workspace/tabs/tabs-store.ts';
import { ABOUT_TOOL, refreshDocPage, useAbout } from './about-store.ts';
import { AboutView } from './about-view.tsx';
import { importFolderCommand, importZipCommand } from './library-commands.tsx';

const openConfCommand: Command = {
  id: 'project.openConf',
  title: 'Open an openPicus project (.conf)…',
  menu: 'File',
  icon: FileCog,
  async run() {
    const open = (directory: string): Promise<void> => api.project.open({ directory });
    await leaveProject(() => pickFolder('Open an openPicus project', open, 'conf'));
  },
};

function ReportBanner(): ReactNode {
  const { project } = useProject();
  const { isReportSeen } = useAbout();
  if (!project?.old || isReportSeen) return null;
  const { length } = project.diagnostics;
  return (
    <Notice
      tone={length > 0 ? 'warning' : 'note'}
      actions={
        <>
          <Button onPress={() => openTool(ABOUT_TOOL)}>See what differs</Button>
          <IconButton
            label="Dismiss"
            icon={X}
            onPress={() => useAbout.setState({ isReportSeen: true })}
          />
        </>
      }
    >
      {project.old.found} It is built with our framework
      {length > 0 && `, and has ${pluralise(length, 'warning')}`}.
    </Notice>
  );
}

registerFeature({
  commands: [openConfCommand, importFolderCommand, importZipCommand],
  tools: [{ id: ABOUT_TOOL, title: 'About the project', icon: BookOpen, Content: AboutView }],
  banners: [ReportBanner],
  start() {
    const isShown = (): boolean => useTabs.getState().activeId === toolTabId(ABOUT_TOOL);
    onProjectSwitched(() => useAbout.setState({ docUrl: undefined, isReportSeen: false }));
    onFilesChanged(() => isShown() && !useAbout.getState().docUrl && refreshDocPage());
    useTabs.subscribe(({ activeId }, before) => {
      if (activeId === before.activeId || !isShown()) return;
      useAbout.setState({ isReportSeen: true });
      void refreshDocPage();
    });
  },
});
