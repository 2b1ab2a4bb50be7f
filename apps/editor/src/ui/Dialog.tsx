import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { styled } from 'styled-components';
import { IconButton } from './buttons.js';
import { floating } from './menu.js';
import { Line, PanelHeader, Row, Stack } from './text.js';

const Scrim = styled(Radix.Overlay)`
  position: fixed;
  z-index: 20;
  inset: 0;
  background: var(--scrim);
`;

const Sheet = styled(Radix.Content)`
  ${floating}
  position: fixed;
  inset: 0;
  display: flex;
  flex-direction: column;
  max-width: 90vw;
  max-height: 85vh;
  margin: auto;
  padding: 0;
  overflow: hidden;
  background: var(--panel);
`;

export const DialogBody = styled(Stack)`
  flex: 1 1 auto;
  gap: 8px;
  min-height: 0;
  padding: 12px;
  overflow-y: auto;
`;

export const DialogFooter = styled(Row)`
  flex: none;
  justify-content: flex-end;
  gap: 6px;
  padding: 10px 12px;
  border-top: 1px solid var(--line);
`;

interface DialogProps {
  title: string;
  width?: number;
  /** Left out, it fits the contents. */
  height?: number;
  onClose: () => void;
  children: ReactNode;
}

/** Open for as long as it is mounted. The focus goes to a child with `autoFocus`, and afterwards to where it was. */
export function Dialog({ title, width = 520, height, onClose, children }: DialogProps) {
  const [opener] = useState(document.activeElement);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Scrim />
        <Sheet
          aria-describedby={undefined}
          style={{ width, height: height ?? 'fit-content' }}
          onOpenAutoFocus={(event) => {
            event.preventDefault();
            (event.target as HTMLElement).focus();
          }}
          onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
        >
          <PanelHeader>
            <Radix.Title asChild>
              <Line>{title}</Line>
            </Radix.Title>
            <Radix.Close asChild>
              <IconButton label="Close" icon={X} />
            </Radix.Close>
          </PanelHeader>
          {children}
        </Sheet>
      </Radix.Portal>
    </Radix.Root>
  );
}
