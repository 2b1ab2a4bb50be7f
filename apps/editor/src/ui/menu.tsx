import { Check } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { css, styled } from 'styled-components';

export const floating = css`
  z-index: 20;
  padding: 4px;
  border-radius: var(--radius-large);
  outline: none;
  background: var(--raised);
  box-shadow: var(--shadow-float);
`;

export const option = css`
  display: flex;
  align-items: center;
  gap: 8px;
  height: var(--control);
  padding: 0 8px;
  border-radius: var(--radius);
  outline: none;

  &[data-highlighted] {
    background: var(--accent-soft);
  }
`;

const Content = styled(DropdownMenu.Content)`
  ${floating}
  min-width: 160px;
  max-width: 360px;
  max-height: min(480px, var(--radix-dropdown-menu-content-available-height));
  overflow-y: auto;
`;

export const MenuItem = styled(DropdownMenu.Item)`
  ${option}
`;

export const MenuSeparator = styled(DropdownMenu.Separator)`
  margin: 4px -4px;
  border-top: 1px solid var(--line);
`;

const ticked = css`
  ${option}

  &[data-state='unchecked'] > :last-child {
    visibility: hidden;
  }
`;

const RadioItem = styled(DropdownMenu.RadioItem)`
  ${ticked}
`;

const CheckItem = styled(DropdownMenu.CheckboxItem)`
  ${ticked}
`;

export function MenuChoice({ value, children }: { value: string; children: ReactNode }) {
  return (
    <RadioItem value={value}>
      {children}
      <Check />
    </RadioItem>
  );
}

interface MenuCheckProps {
  on: boolean;
  /** So that several can be ticked in a row. */
  staysOpen?: boolean;
  onChange: (on: boolean) => void;
  children: ReactNode;
}

export function MenuCheck({ on, staysOpen, onChange, children }: MenuCheckProps) {
  return (
    <CheckItem checked={on} onCheckedChange={onChange} onSelect={(event) => staysOpen && event.preventDefault()}>
      {children}
      <Check />
    </CheckItem>
  );
}

export const MenuChoices = DropdownMenu.RadioGroup;

/** `children` are mounted only while it is open. */
export function Menu({ trigger, children }: { trigger: ReactElement; children: ReactNode }) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <Content align="start" sideOffset={4} collisionPadding={8}>
          {children}
        </Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
