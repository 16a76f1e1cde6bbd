import { Mail, Trash2 } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import type { KeptMail } from '../../../shared/ipc/network.ts';
import type { CaughtMail } from '../../../shared/network/lan-status.ts';
import { api } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';
import { Button, Dialog, IconButton, showDialog } from '../../ui/index.ts';
import { useNetwork } from '../../workspace/run/network-store.ts';
import { NetworkSection } from './section.tsx';

const subjectOf = ({ subject }: CaughtMail): string => subject || 'No subject';

const describeRun = ({ runStartedMs, isOfEarlierRun }: KeptMail): string =>
  `${isOfEarlierRun ? 'An earlier' : 'The latest'} run, begun at ${new Date(runStartedMs).toLocaleTimeString()}`;

function read(mail: CaughtMail): Promise<unknown> {
  return showDialog((close) => (
    <Dialog
      title={subjectOf(mail)}
      onCancel={close}
      buttons={
        <Button variant="primary" autoFocus onPress={() => close()}>
          Close
        </Button>
      }
    >
      <p className="muted mail-route">
        From {mail.from || 'nobody'} to {mail.to.join(', ')}, through {mail.server}. It was not
        delivered.
      </p>
      <pre className="mail-text" tabIndex={0}>
        {mail.text}
      </pre>
    </Dialog>
  ));
}

export function MailSection(): ReactNode {
  const { mail } = useNetwork();
  const clear = (): void => attempt(() => api.network.clearMail());
  return (
    <NetworkSection
      title="Caught mail"
      hint="Mail for a server that is not mapped is kept here."
      action={
        mail.length > 0 && (
          <IconButton label="Delete the caught mail" icon={Trash2} onPress={clear} />
        )
      }
      rows={mail.toReversed().map((message, index, all) => (
        <Fragment key={mail.length - index}>
          {message.runStartedMs !== all[index - 1]?.runStartedMs && (
            <li className="muted mail-run">{describeRun(message)}</li>
          )}
          <li>
            <Button variant="quiet" icon={Mail} onPress={() => read(message)}>
              <span className="truncated">{subjectOf(message)}</span>
            </Button>
            <span className="muted truncated spacer">to {message.to.join(', ')}</span>
            <span className="network-figure">at {message.emulatedSeconds.toFixed(1)} s</span>
          </li>
        </Fragment>
      ))}
    />
  );
}
