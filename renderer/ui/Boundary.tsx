import { TriangleAlert } from 'lucide-react';
import { Component } from 'react';
import type { ReactNode } from 'react';
import { messageOf } from '../state/messages.ts';
import { Empty } from './Empty.tsx';

/** Keeps a fault in one panel from blanking the window. */
export class Boundary extends Component<{ children: ReactNode }, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.message === undefined) return this.props.children;
    const retry = (
      <button className="button" onClick={() => this.setState({ message: undefined })}>
        Try again
      </button>
    );
    return (
      <Empty icon={TriangleAlert} title="This panel could not be shown" action={retry}>
        {this.state.message}
      </Empty>
    );
  }
}
