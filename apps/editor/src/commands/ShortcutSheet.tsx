import { styled } from 'styled-components';
import { useCanvas } from '../state/canvas.js';
import { Dialog, DialogBody } from '../ui/Dialog.js';
import { Heading, Line, Row } from '../ui/text.js';
import { type Command, commands } from './registry.js';
import { keysLabel } from './shortcuts.js';

const Sheet = styled(DialogBody)`
  gap: 16px;

  ul {
    margin-top: 6px;
    columns: 3 240px;
    column-gap: 32px;
  }
  li {
    height: 24px;
    break-inside: avoid;
  }
  kbd {
    padding: 1px 6px;
    border-radius: 4px;
    background: var(--field);
    box-shadow: inset 0 0 0 1px var(--line);
    color: var(--text-muted);
    font: inherit;
    font-size: var(--text-small);
    white-space: nowrap;
  }
`;

type Entry = [what: string, ...keys: string[]];

const ON_THE_CANVAS: Entry[] = [
  ['Add a node that fits', 'Tab', 'Double-click'],
  ['Select the next node', 'Arrows'],
  ['Add it to the selection', 'Mod+Arrows'],
  ['Move the selection', 'Shift+Arrows'],
  ['Resize', 'Mod+Shift+Arrows'],
  ['Select with a box', 'Shift+Drag'],
  ['Pan', 'Drag'],
  ['Zoom', 'Wheel'],
  ['Drop without inserting', 'Alt+Drag'],
  ['Menu', 'Right-click', 'Shift+F10'],
  ['Leave the canvas', 'Tab Tab', 'Shift+Tab'],
];

function Entries({ heading, entries }: { heading: string; entries: Entry[] }) {
  return (
    <section>
      <Heading>{heading}</Heading>
      <ul>
        {entries.map(([what, ...keys]) => (
          <Row as="li" key={what}>
            <Line>{what}</Line>
            {keys.map((key) => (
              <kbd key={key}>{keysLabel(key)}</kbd>
            ))}
          </Row>
        ))}
      </ul>
    </section>
  );
}

export function ShortcutSheet() {
  const open = useCanvas(({ shortcutsOpen }) => shortcutsOpen);
  if (!open) return null;
  const keyed = Object.values<Command>(commands).flatMap(({ title, shortcuts }): Entry[] =>
    shortcuts ? [[title, shortcuts[0]]] : [],
  );
  return (
    <Dialog title="Keyboard shortcuts" width={960} onClose={() => useCanvas.setState({ shortcutsOpen: false })}>
      <Sheet>
        <Entries heading="On the canvas" entries={ON_THE_CANVAS} />
        <Entries heading="Commands" entries={keyed} />
      </Sheet>
    </Dialog>
  );
}
