import { Download, Wifi } from 'lucide-react';
import type { Command } from '../../platform/commands/command.ts';
import { api } from '../../platform/host/api.ts';
import { saveFile } from '../../platform/host/save-file.ts';
import { useProject } from '../../workspace/project/project-store.ts';
import { useNetwork } from '../../workspace/run/network-store.ts';
import { editWirelessNetworks } from './wireless-dialog.tsx';

export const saveCaptureCommand: Command = {
  id: 'network.saveCapture',
  title: 'Save a network capture',
  menu: 'Project',
  icon: Download,
  isEnabled: () => useNetwork.getState().status !== undefined,
  async run() {
    const name = useProject.getState().project?.name ?? 'capture';
    saveFile(`${name}.pcap`, new Uint8Array(await api.network.capture()));
  },
};

export const editNetworksCommand: Command = {
  id: 'network.editWireless',
  title: 'Edit the Wi-Fi networks in range',
  menu: 'Project',
  icon: Wifi,
  isEnabled: () => useProject.getState().project !== undefined,
  run: editWirelessNetworks,
};
