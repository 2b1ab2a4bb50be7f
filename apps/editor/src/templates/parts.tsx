import { messageOf } from '@meshwire/dataflow';
import { Boxes, LayoutTemplate } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { styled } from 'styled-components';
import { OutlinedButton, PrimaryButton } from '../ui/buttons.js';
import { Callout } from '../ui/Callout.js';
import { Dialog, DialogBody, DialogFooter } from '../ui/Dialog.js';
import { field } from '../ui/inputs.js';
import { closeDialog } from './store.js';
import { THUMBNAIL } from './thumbnail.js';

export function Sheet(props: { title: string; width: number; children: ReactNode }) {
  return <Dialog {...props} onClose={closeDialog} />;
}

export const Body = styled(DialogBody)`
  > * {
    flex: none;
  }
`;

export const Columns = styled.div`
  display: grid;
  grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
  grid-template-rows: minmax(0, 1fr);
  min-height: 0;

  > :last-child {
    padding-left: 4px;
  }
`;

/** Cancel, and the button that does the dialog's work. Where that fails, the dialog stays and says why. */
export function Footer({ action, disabled, run }: { action: string; disabled?: boolean; run: () => Promise<unknown> }) {
  const [state, setState] = useState<{ busy?: boolean; fault?: string }>({});
  const start = () => {
    setState({ busy: true });
    run().then(closeDialog, (error: unknown) => setState({ fault: messageOf(error) }));
  };
  return (
    <DialogFooter>
      {state.fault && <Callout level="error">{state.fault}</Callout>}
      <OutlinedButton onClick={closeDialog}>Cancel</OutlinedButton>
      <PrimaryButton disabled={disabled || state.busy} onClick={start}>
        {action}
      </PrimaryButton>
    </DialogFooter>
  );
}

const Frame = styled.span`
  position: relative;
  display: grid;
  place-items: center;
  width: 100%;
  aspect-ratio: ${THUMBNAIL.width} / ${THUMBNAIL.height};
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--field);
  color: var(--text-faint);

  img {
    position: absolute;
    width: 100%;
    height: 100%;
    object-fit: cover;
  }
  &[aria-busy='true'] img {
    opacity: 0.5;
  }
`;

export function Picture({ source, isGroup, busy }: { source?: string; isGroup?: boolean; busy?: boolean }) {
  const Icon = isGroup ? Boxes : LayoutTemplate;
  return (
    <Frame aria-busy={busy}>
      {source ? <img src={source} alt="" draggable={false} /> : busy ? 'Drawing…' : <Icon />}
    </Frame>
  );
}

const Labelled = styled.label`
  display: grid;
  gap: 4px;
  color: var(--text-muted);

  input,
  textarea {
    ${field}
    color: var(--text);
  }
  textarea {
    height: 64px;
    padding: 5px 8px;
    border: 0;
    font: inherit;
    resize: none;
  }
`;

export interface Wording {
  name: string;
  description: string;
}

export function WordingFields({ value, onChange }: { value: Wording; onChange: (value: Wording) => void }) {
  return (
    <>
      <Labelled>
        Name
        <input autoFocus value={value.name} onChange={({ target }) => onChange({ ...value, name: target.value })} />
      </Labelled>
      <Labelled>
        Description
        <textarea
          value={value.description}
          onChange={({ target }) => onChange({ ...value, description: target.value })}
        />
      </Labelled>
    </>
  );
}
