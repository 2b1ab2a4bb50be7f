import { FolderOpen, X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { useState } from 'react';
import { styled } from 'styled-components';
import { FileBrowser } from '../library/FileBrowser.js';
import { IconButton } from '../ui/buttons.js';
import { TextInput } from '../ui/inputs.js';
import { floating } from '../ui/menu.js';
import { Line, PanelHeader } from '../ui/text.js';
import type { FieldProps } from './form.js';
import { FieldRow } from './FieldRow.js';

const Scrim = styled(Dialog.Overlay)`
  position: fixed;
  z-index: 20;
  inset: 0;
  background: var(--scrim);
`;

const Sheet = styled(Dialog.Content)`
  ${floating}
  position: fixed;
  inset: 0;
  display: flex;
  flex-direction: column;
  width: min(520px, 90vw);
  height: min(560px, 85vh);
  margin: auto;
  padding: 0;
  overflow: hidden;
  background: var(--panel);
`;

export function PathField(field: FieldProps) {
  const { label, value, fallback, optional, onChange } = field;
  const [browsing, setBrowsing] = useState(false);
  const path = (value ?? fallback ?? '') as string;
  return (
    <FieldRow field={field}>
      <TextInput
        aria-label={label}
        title={path}
        placeholder="Choose a file"
        value={path}
        onCommit={(text) => onChange(text || (optional ? undefined : ''))}
      />
      <Dialog.Root open={browsing} onOpenChange={setBrowsing}>
        <Dialog.Trigger asChild>
          <IconButton label="Browse" icon={FolderOpen} />
        </Dialog.Trigger>
        <Dialog.Portal>
          <Scrim />
          <Sheet aria-describedby={undefined} onOpenAutoFocus={(event) => event.preventDefault()}>
            <PanelHeader>
              <Dialog.Title asChild>
                <Line>Choose a file</Line>
              </Dialog.Title>
              <Dialog.Close asChild>
                <IconButton label="Close" icon={X} />
              </Dialog.Close>
            </PanelHeader>
            <FileBrowser
              onOpen={(file) => {
                onChange(file.path);
                setBrowsing(false);
              }}
            />
          </Sheet>
        </Dialog.Portal>
      </Dialog.Root>
    </FieldRow>
  );
}
