import type { Template } from '@meshwire/dataflow';
import { useState } from 'react';
import { changeTemplate, removeTemplate } from './actions.js';
import { Gallery } from './Gallery.js';
import { Body, Footer, Sheet, WordingFields } from './parts.js';
import { SaveDialog } from './SaveDialog.js';
import { useTemplates } from './store.js';
import { UseDialog } from './UseDialog.js';

function RenameDialog({ template: { id, document } }: { template: Template }) {
  const [wording, setWording] = useState({ name: document.name ?? '', description: document.description ?? '' });
  return (
    <Sheet title="Rename the template" width={400}>
      <Body>
        <WordingFields value={wording} onChange={setWording} />
      </Body>
      <Footer action="Rename" disabled={wording.name.trim() === ''} run={() => changeTemplate(id, wording)} />
    </Sheet>
  );
}

function DeleteDialog({ template: { id, document } }: { template: Template }) {
  return (
    <Sheet title="Delete the template" width={400}>
      <Body style={{ overflowWrap: 'anywhere' }}>
        <p>“{document.name}” will be gone for good. Graphs that were made from it stay as they are.</p>
      </Body>
      <Footer action="Delete" run={() => removeTemplate(id)} />
    </Sheet>
  );
}

export function TemplateDialogs() {
  const dialog = useTemplates(({ dialogs }) => dialogs.at(-1));
  switch (dialog?.kind) {
    case undefined:
      return null;
    case 'gallery':
      return (
        <Sheet title="Templates" width={900}>
          <Gallery roomy />
        </Sheet>
      );
    case 'save':
      return <SaveDialog group={dialog.group} />;
    case 'use':
      return <UseDialog template={dialog.template} />;
    case 'rename':
      return <RenameDialog template={dialog.template} />;
    case 'delete':
      return <DeleteDialog template={dialog.template} />;
  }
}
