import { FolderOpen } from 'lucide-react';
import { useState } from 'react';
import { FileBrowser } from '../library/FileBrowser.js';
import { IconButton } from '../ui/buttons.js';
import { Dialog } from '../ui/Dialog.js';
import { TextInput } from '../ui/inputs.js';
import type { FieldProps } from './form.js';
import { FieldRow } from './FieldRow.js';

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
      <IconButton label="Browse" icon={FolderOpen} onClick={() => setBrowsing(true)} />
      {browsing && (
        <Dialog title="Choose a file" height={560} onClose={() => setBrowsing(false)}>
          <FileBrowser
            onOpen={(file) => {
              onChange(file.path);
              setBrowsing(false);
            }}
          />
        </Dialog>
      )}
    </FieldRow>
  );
}
