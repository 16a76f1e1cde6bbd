import { Keyboard } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { focusInside } from '../../ui/focus.ts';
import { Button } from '../../ui/index.ts';
import { useAppInfo } from './app-info.ts';
import './isolated-frame.css';

interface IsolatedFrameProps {
  title: string;
  sandbox: string;
  src: string;
  onLoad?(): void;
}

/**
 * A page that is not trusted. Keys pressed in it never reach this one: the desktop takes shortcuts
 * before the frame gets them, and in a browser the user is shown the way out.
 */
export function IsolatedFrame(props: IsolatedFrameProps): ReactNode {
  const frame = useRef<HTMLIFrameElement>(null);
  const [hasKeyboard, setHasKeyboard] = useState(false);
  const isDesktop = useAppInfo((info) => info.isDesktop);

  useEffect(() => {
    // No event is raised on the frame itself, and it counts as active only after the window's blur.
    const look = (): unknown =>
      setTimeout(() => setHasKeyboard(document.activeElement === frame.current));
    const events = ['blur', 'focus', 'focusin'];
    events.forEach((name) => addEventListener(name, look));
    return () => events.forEach((name) => removeEventListener(name, look));
  }, []);

  const leave = (): unknown => focusInside(frame.current?.closest('[data-area]') ?? null);
  return (
    <div className="isolated-frame" data-has-keyboard={hasKeyboard}>
      <iframe ref={frame} {...props} />
      {!isDesktop && (
        <Button icon={Keyboard} onPress={leave}>
          Leave the page, to use shortcuts
        </Button>
      )}
    </div>
  );
}
