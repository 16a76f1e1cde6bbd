import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Slot } from '../platform/layout/slot.tsx';
import { dismissMessage, useMessages } from '../platform/messages-store.ts';
import { IconButton, Notice } from '../ui/index.ts';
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
