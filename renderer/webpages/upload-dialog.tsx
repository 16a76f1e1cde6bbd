import { useState, type ReactNode } from 'react';
import { FORWARD_ADDRESS } from '../../shared/network/lan-settings.ts';
import { openTool } from '../editor/tabs-store.ts';
import { api } from '../host/api.ts';
import { Button, Dialog, showDialog, TextField } from '../kit/index.ts';
import { reloadPreview, servingPort, useWeb, WEB_TOOL } from './web-store.ts';

let lastAddress = '';

function UploadDialog({ close }: { close(): void }): ReactNode {
  const port = servingPort();
  const emulated = port === undefined ? undefined : `${FORWARD_ADDRESS}:${port}`;
  const [address, setAddress] = useState(emulated ?? lastAddress);
  const [user, setUser] = useState('');
  const [password, setPassword] = useState('');
  const [isUploading, setIsUploading] = useState(false);

  async function upload(): Promise<void> {
    setIsUploading(true);
    await api.web.upload({ address, user, password }).finally(() => setIsUploading(false));
    if (address !== emulated) rememberAddress(address);
    const board = address === emulated ? 'the emulated board' : 'the board';
    useWeb.setState({ outcome: { text: `Uploaded the pages to ${board}.` } });
    reloadPreview();
    openTool(WEB_TOOL);
    close();
  }

  return (
    <Dialog
      title="Upload the pages"
      onCancel={close}
      onSubmit={upload}
      buttons={
        <>
          <Button onPress={() => close()}>{isUploading ? 'Close' : 'Cancel'}</Button>
          <Button
            type="submit"
            variant="primary"
            isDisabled={address === ''}
            isPending={isUploading}
          >
            {isUploading ? 'Uploading…' : 'Upload'}
          </Button>
        </>
      }
    >
      <p className="muted">
        Replaces the pages in the external flash of a board whose firmware has /mpfsupload. A new
        variable also needs new firmware.
      </p>
      <TextField
        label="Board's address"
        autoFocus
        placeholder="192.168.1.115"
        description={address === emulated ? 'This is the emulated board.' : undefined}
        value={address}
        onChange={setAddress}
      />
      <div className="web-login">
        <TextField
          label="User name, if it asks"
          autoComplete="off"
          value={user}
          onChange={setUser}
        />
        <TextField
          label="Password"
          type="password"
          autoComplete="off"
          value={password}
          onChange={setPassword}
        />
      </div>
    </Dialog>
  );
}

function rememberAddress(address: string): void {
  lastAddress = address;
}

export async function showUploadDialog(): Promise<void> {
  await showDialog((close) => <UploadDialog close={close} />);
}
