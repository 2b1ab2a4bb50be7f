import { Pipette } from 'lucide-react';
import { Popover } from 'radix-ui';
import { styled } from 'styled-components';
import { OutlinedButton } from '../ui/buttons.js';
import { TextInput } from '../ui/inputs.js';
import { floating } from '../ui/menu.js';
import type { FieldProps } from './form.js';
import { FieldRow } from './FieldRow.js';

/** Greys, and then Okabe and Ito's hues, which stay apart for colour-blind readers. */
const PRESETS = [
  ['#ffffff', '#e5e7eb', '#b4b8c0', '#808080', '#4b5060', '#1b1d23', '#000000'],
  ['#e69f00', '#56b4e9', '#009e73', '#f0e442', '#0072b2', '#d55e00', '#cc79a7'],
].flat();

const Swatch = styled.button.attrs({ type: 'button' })`
  flex: none;
  width: var(--control);
  height: var(--control);
  border-radius: var(--radius);
  box-shadow: inset 0 0 0 1px var(--line-strong);
`;

const Picker = styled(Popover.Content)`
  ${floating}
  display: grid;
  grid-template-columns: repeat(7, auto);
  gap: 4px;
  padding: 8px;
`;

const Custom = styled(OutlinedButton)`
  position: relative;
  grid-column: 1 / -1;
  margin-top: 4px;

  &:focus-within {
    outline: 2px solid var(--accent);
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    opacity: 0;
  }
`;

/** `#rrggbb`, from that or from `#rgb`, with or without the sign. */
function parseColor(text: string): string | undefined {
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/.exec(text.trim().toLowerCase())?.[1];
  return digits && `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`;
}

export function ColorField(field: FieldProps) {
  const { label, value, fallback, onChange, onPreview } = field;
  const shown = (value ?? fallback ?? '') as string;
  const color = parseColor(shown);
  // React's onChange comes with every move in the system's picker. The element's own event comes once, at the end.
  const commitAtEnd = (input: HTMLInputElement | null) => {
    if (input) input.onchange = () => onChange(input.value);
  };
  return (
    <FieldRow field={field}>
      <Popover.Root>
        <Popover.Trigger asChild>
          <Swatch aria-label={`Pick ${label.toLowerCase()}`} style={{ backgroundColor: color }} />
        </Popover.Trigger>
        <Popover.Portal>
          <Picker aria-label={label} sideOffset={4} collisionPadding={8}>
            {PRESETS.map((preset) => (
              <Swatch
                key={preset}
                aria-label={preset}
                style={{ backgroundColor: preset }}
                onClick={() => onChange(preset)}
              />
            ))}
            <Custom as="label">
              <Pipette />
              Other colour…
              <input
                type="color"
                ref={commitAtEnd}
                value={color ?? '#808080'}
                onChange={({ target }) => onPreview(target.value)}
              />
            </Custom>
          </Picker>
        </Popover.Portal>
      </Popover.Root>
      <TextInput
        aria-label={label}
        placeholder="Automatic"
        value={shown}
        refusal={(text) =>
          parseColor(text) || (field.optional && !text) ? undefined : 'Type a colour such as #ff8800.'
        }
        onCommit={(text) => onChange(parseColor(text))}
      />
    </FieldRow>
  );
}
