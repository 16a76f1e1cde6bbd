import { type ComponentProps, type ReactNode, useState } from 'react';
import { FORWARD_ADDRESS } from '../../../shared/network/lan-settings.ts';
import { api } from '../../platform/host/api.ts';
import { preferences } from '../../platform/host/preferences.ts';
import { Dialog, showDialog, TextField } from '../../ui/index.ts';
import { JobButtons, JobNotice } from '../../workspace/jobs/job-views.tsx';
import { dismissJob, useDialogJob } from '../../workspace/jobs/jobs-store.ts';
import { servingPort } from './web-store.ts';

const ADDRESS_PREFERENCE = 'upload.lastAddress';
const LABELS = { address: "Board's address", user: 'User name, if it asks', password: 'Password' };

function UploadDialog({ close }: { close(): void }): ReactNode {
  const [emulated] = useState(() => servingPort() && `${FORWARD_ADDRESS}:${servingPort()}`);
  const [form, setForm] = useState({
    address: emulated || (preferences.getItem(ADDRESS_PREFERENCE) ?? ''),
    user: '',
    password: '',
  });
  const job = useDialogJob('upload');
  const { address } = form;

  const field = (name: keyof typeof form): ComponentProps<typeof TextField> => ({
    label: LABELS[name],
    value: form[name],
    isReadOnly: job?.status === 'running',
    onChange(value) {
      dismissJob(job);
      setForm({ ...form, [name]: value });
    },
  });

  function leave(): void {
    dismissJob(job);
    close();
  }

  async function upload(): Promise<void> {
    dismissJob(job);
    // A password in the address is not for the file of preferences.
    if (address !== emulated) preferences.setItem(ADDRESS_PREFERENCE, address.replace(/.*@/, ''));
    await api.web.upload(form);
  }

  return (
    <Dialog
      title="Upload the pages"
      onCancel={leave}
      onSubmit={upload}
      buttons={<JobButtons job={job} verb="Upload" isReady={address !== ''} onClose={leave} />}
    >
      <p className="muted">
        Replaces the pages in the external flash of a board whose firmware has /mpfsupload. A new
        variable also needs new firmware.
      </p>
      <TextField
        {...field('address')}
        autoFocus
        placeholder="192.168.1.115"
        description={address === emulated ? 'This is the emulated board.' : undefined}
      />
      <div className="web-login">
        <TextField {...field('user')} autoComplete="off" />
        <TextField {...field('password')} type="password" autoComplete="off" />
      </div>
      {job && <JobNotice job={job} />}
    </Dialog>
  );
}

export async function showUploadDialog(): Promise<void> {
  await showDialog((close) => <UploadDialog close={close} />);
}
