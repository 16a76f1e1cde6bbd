import { Download, ZoomIn, ZoomOut } from 'lucide-react';
import type { Command } from '../../platform/commands/command.ts';
import { saveFile } from '../../platform/host/save-file.ts';
import { useProject } from '../../workspace/project/project-store.ts';
import { toVcd } from './export-vcd.ts';
import { useTrace, zoom } from './trace-store.ts';

export const ZOOM_STEP = 2;

const hasRecordings = (): boolean => useTrace.getState().recordings.size > 0;

export const zoomInCommand: Command = {
  id: 'trace.zoomIn',
  title: 'Zoom the trace in',
  menu: 'View',
  icon: ZoomIn,
  isEnabled: hasRecordings,
  run: () => zoom(ZOOM_STEP),
};

export const zoomOutCommand: Command = {
  id: 'trace.zoomOut',
  title: 'Zoom the trace out',
  menu: 'View',
  icon: ZoomOut,
  isEnabled: hasRecordings,
  run: () => zoom(1 / ZOOM_STEP),
};

export const exportCommand: Command = {
  id: 'trace.export',
  title: 'Export the trace as VCD',
  menu: 'Project',
  icon: Download,
  isEnabled: hasRecordings,
  run() {
    const { recordings, nowCycle } = useTrace.getState();
    const name = useProject.getState().project?.name ?? 'trace';
    saveFile(`${name}.vcd`, toVcd(recordings, nowCycle));
  },
};
