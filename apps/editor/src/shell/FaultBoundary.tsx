import { messageOf } from '@meshwire/dataflow';
import { Component, type ReactNode } from 'react';
import { styled } from 'styled-components';
import { PrimaryButton } from '../ui/buttons.js';
import { Callout } from '../ui/Callout.js';

const Notice = styled.div`
  display: grid;
  justify-items: start;
  gap: 12px;
  max-width: 480px;
  margin: 20vh auto;
`;

/** Says what happened where a fault in drawing would leave the page blank. */
export class FaultBoundary extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { fault: messageOf(error) };
  }

  override render() {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <Notice role="alert">
        <Callout level="error">
          The editor has met a fault of its own, and your edits are kept. {this.state.fault}
        </Callout>
        <PrimaryButton onClick={() => location.reload()}>Reload</PrimaryButton>
      </Notice>
    );
  }
}
