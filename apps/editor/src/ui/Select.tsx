import { Check, ChevronsUpDown } from 'lucide-react';
import { Select as Radix } from 'radix-ui';
import type { ReactNode } from 'react';
import { styled } from 'styled-components';
import { styleNonce } from '../security-policy.js';
import { field } from './inputs.js';
import { floating, option } from './menu.js';
import { Faint, Line } from './text.js';

export interface SelectOption {
  label: string;
  /** Drawn before the label. */
  picture?: ReactNode;
  note?: string;
}

const Trigger = styled(Radix.Trigger)`
  ${field}
  display: flex;
  align-items: center;
  gap: 6px;
  padding-right: 5px;

  > svg {
    width: 12px;
    color: var(--text-faint);
  }
`;

const Content = styled(Radix.Content)`
  ${floating}
  min-width: var(--radix-select-trigger-width);
  max-width: 420px;
  max-height: min(420px, var(--radix-select-content-available-height));
`;

const Item = styled(Radix.Item)`
  ${option}

  &[data-state='unchecked'] > :last-child {
    visibility: hidden;
  }
`;

interface SelectProps {
  label: string;
  options: SelectOption[];
  /** The index of the chosen option, or -1. */
  chosen: number;
  /** Shown where none is chosen. */
  placeholder?: string;
  onChoose: (index: number) => void;
}

export function Select({ label, options, chosen, placeholder = 'Not set', onChoose }: SelectProps) {
  return (
    <Radix.Root value={chosen < 0 ? '' : String(chosen)} onValueChange={(index) => onChoose(Number(index))}>
      <Trigger aria-label={label} disabled={options.length === 0}>
        {options[chosen]?.picture}
        <Line>{options[chosen]?.label ?? placeholder}</Line>
        <ChevronsUpDown />
      </Trigger>
      <Radix.Portal>
        <Content position="popper" align="end" sideOffset={4} collisionPadding={8}>
          <Radix.Viewport nonce={styleNonce}>
            {options.map(({ label, picture, note }, index) => (
              <Item key={index} value={String(index)} textValue={label}>
                {picture}
                <Line>
                  <Radix.ItemText>{label}</Radix.ItemText>
                </Line>
                {note && <Faint>{note}</Faint>}
                <Check />
              </Item>
            ))}
          </Radix.Viewport>
        </Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
