import { Component, type ReactNode } from 'react';
import { Button } from './button.tsx';
import { describeError } from './describe-error.ts';
import { Notice } from './notice.tsx';

/** Keeps an error in one view from blanking the window, and the user's unsaved text with it. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: describeError(error) };
  }

  override render(): ReactNode {
    if (this.state.message === undefined) return this.props.children;
    const retry = <Button onPress={() => this.setState({ message: undefined })}>Try again</Button>;
    return (
      <Notice tone="error" actions={retry}>
        This part of the window has failed: {this.state.message}
      </Notice>
    );
  }
}
