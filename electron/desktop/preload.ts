import { contextBridge, ipcRenderer } from 'electron';
import { DESKTOP_BRIDGE, type HostMessage, type Transport } from '../../shared/ipc/messages.ts';

// The page gets one channel, on which main accepts only the contract's calls.
const transport: Transport = {
  send: (request) => ipcRenderer.send(DESKTOP_BRIDGE, request),
  listen(listener) {
    ipcRenderer.on(DESKTOP_BRIDGE, (_event, message: HostMessage) => listener(message));
  },
};

contextBridge.exposeInMainWorld(DESKTOP_BRIDGE, transport);
