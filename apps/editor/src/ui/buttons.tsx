import type { LucideIcon } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import type { ComponentProps, ReactElement, ReactNode } from 'react';
import { styled } from 'styled-components';
import { Faint } from './text.js';

export const Button = styled.button.attrs({ type: 'button' })`
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: var(--control);
  padding: 0 8px;
  border-radius: var(--radius);
  color: var(--text-muted);
  font-weight: 500;
  white-space: nowrap;

  &:hover:enabled,
  &[aria-expanded='true'] {
    background: var(--hover);
    color: var(--text);
  }
  &[aria-pressed='true']:enabled {
    background: var(--accent-soft);
    color: var(--accent);
  }
  &:disabled {
    opacity: 0.38;
  }
`;

export const OutlinedButton = styled(Button)`
  box-shadow: inset 0 0 0 1px var(--line-strong);
  color: var(--text);
`;

export const PrimaryButton = styled(Button)`
  padding: 0 12px;
  background: var(--accent);
  color: var(--on-accent);
  outline-offset: 1px;

  &:hover:enabled {
    background: color-mix(in srgb, var(--accent) 88%, var(--text));
    color: var(--on-accent);
  }
`;

const Square = styled(Button)`
  width: var(--control);
  padding: 0;
`;

const Bubble = styled(Tooltip.Content)`
  z-index: 30;
  display: flex;
  align-items: baseline;
  gap: 8px;
  max-width: 280px;
  padding: 5px 8px;
  border-radius: var(--radius);
  background: var(--raised);
  box-shadow: var(--shadow-float);
  overflow-wrap: anywhere;
`;

interface TipProps {
  text: ReactNode;
  shortcut?: string;
  side?: Tooltip.TooltipContentProps['side'];
  children: ReactElement;
}

export function Tip({ text, shortcut, side, children }: TipProps) {
  if (!text) return children;
  return (
    <Tooltip.Root>
      <Tooltip.Trigger asChild>{children}</Tooltip.Trigger>
      <Tooltip.Portal>
        <Bubble side={side} sideOffset={6} collisionPadding={8}>
          {text}
          {shortcut && <Faint>{shortcut}</Faint>}
        </Bubble>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}

export interface IconButtonProps extends ComponentProps<'button'> {
  label: string;
  icon: LucideIcon;
  /** The tooltip, where it says more than the label. */
  tip?: string;
  shortcut?: string;
}

export function IconButton({ label, icon: Icon, tip = label, shortcut, ...rest }: IconButtonProps) {
  return (
    <Tip text={tip} shortcut={shortcut}>
      <Square aria-label={label} {...rest}>
        <Icon />
      </Square>
    </Tip>
  );
}
