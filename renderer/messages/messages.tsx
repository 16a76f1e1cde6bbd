import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton, Notice } from '../kit/index.ts';
import { Slot } from '../shell/slot.tsx';
import { dismissMessage, useMessages } from './messages-store.ts';
import './messages.css';

export function Messages(): ReactNode {
  const { messages } = useMessages();
  return (
    <div className="messages" data-area="messages">
      <Slot name="messages" />
      {messages.map((message) => (
        <Notice
          key={message}
          tone="error"
          actions={<IconButton label="Dismiss" icon={X} onPress={() => dismissMessage(message)} />}
        >
          {message}
        </Notice>
      ))}
    </div>
  );
}
