import { ChevronRight } from 'lucide-react';
import { Collapsible } from 'radix-ui';
import type { ReactNode } from 'react';
import { styled } from 'styled-components';
import { Heading, Stack } from '../ui/text.js';

const Root = styled(Collapsible.Root)`
  border-top: 1px solid var(--line);
`;

const Trigger = styled(Collapsible.Trigger)`
  display: flex;
  align-items: center;
  gap: 4px;
  width: 100%;
  height: 32px;
  padding: 0 12px;

  svg {
    width: 12px;
    color: var(--text-faint);
    transition: rotate 100ms;
  }
  &[data-state='open'] svg {
    rotate: 90deg;
  }
`;

export const SectionBody = styled(Stack)`
  padding: 0 4px 12px 12px;
`;

export function Section({ heading, closed, children }: { heading: string; closed?: boolean; children: ReactNode }) {
  return (
    <Root defaultOpen={!closed}>
      <Heading>
        <Trigger>
          {heading}
          <ChevronRight />
        </Trigger>
      </Heading>
      <Collapsible.Content>
        <SectionBody>{children}</SectionBody>
      </Collapsible.Content>
    </Root>
  );
}
