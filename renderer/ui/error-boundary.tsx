import { Component, type ReactNode } from 'react';
import { Button } from './button.tsx';
import { describeError } from './describe-error.ts';
import { Notice } from './notice.tsx';

/** Keeps a fault in one view from blanking the window, and the user's unsaved text with it. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown): { fault: string } {
    return { fault: describeError(error) };
  }

  override render(): ReactNode {
    if (this.state.fault === undefined) return this.props.children;
    const retry = <Button onPress={() => this.setState({ fault: undefined })}>Try again</Button>;
    return (
      <Notice tone="error" actions={retry}>
        This part of the window has failed: {this.state.fault}
      </Notice>
    );
  }
}
