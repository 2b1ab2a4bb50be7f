import { type Note, own } from '@meshwire/dataflow';
import { memo } from 'react';
import { styled } from 'styled-components';
import { NOTE_COLORS, setNoteText } from '../actions/notes.js';
import { useCanvas } from '../state/canvas.js';
import { useGraph } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';
import { Grip } from './Grip.js';
import { InlineText } from './InlineText.js';
import { pressNote, pressNoteGrip } from './node-gestures.js';

/** A frame lets presses through to the background, but for its title and its grip. */
const Sheet = styled.div`
  position: absolute;
  border-radius: var(--radius-large);
  box-shadow: 0 0 0 1px color-mix(in srgb, var(--tint) 40%, transparent);
  touch-action: none;

  &[data-kind='frame'] {
    z-index: -3;
    background: color-mix(in srgb, var(--tint) 7%, transparent);
    pointer-events: none;
  }
  &[data-kind='note'] {
    z-index: -2;
    background: color-mix(in srgb, var(--tint) 18%, var(--raised));
  }
  &[data-selected='true'] {
    box-shadow: 0 0 0 2px var(--accent);
  }
  > * {
    pointer-events: auto;
  }
`;

const Text = styled.div`
  height: 100%;
  padding: 8px 10px;
  overflow: hidden;
  overflow-wrap: anywhere;
  white-space: pre-wrap;
  cursor: grab;

  [data-kind='frame'] > & {
    height: 32px;
    padding: 7px 12px;
    color: color-mix(in srgb, var(--tint) 60%, var(--text));
    font-size: var(--text-title);
    font-weight: 600;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  &:empty::before {
    content: 'Double-click to write';
    color: var(--text-faint);
  }
`;

/** One of the theme's colours, or `#rrggbb`. */
function tintOf({ kind, color = '' }: Note): string {
  if (/^#[\da-f]{6}$/i.test(color)) return color;
  return `var(--${NOTE_COLORS.includes(color) ? color : kind === 'note' ? 'amber' : 'slate'})`;
}

const NoteView = memo(function NoteView({ id }: { id: string }) {
  const note = useGraph(({ notes }) => own(notes, id));
  const moved = useWorkspace(({ movingNotes }) => movingNotes.get(id));
  const selected = useWorkspace(({ selectedNotes }) => selectedNotes.has(id));
  const isTyping = useCanvas(({ typing }) => typing?.note === id);
  if (!note) return null;
  const { kind, text } = note;
  const [left, top, width, height] = moved ?? note.box;
  return (
    <Sheet
      id={`canvas-note-${id}`}
      role="group"
      aria-label={`${kind === 'frame' ? 'Frame' : 'Note'}: ${text}`}
      data-note={id}
      data-kind={kind}
      data-selected={selected}
      style={{ left, top, width, height, '--tint': tintOf(note) }}
    >
      <Text
        onPointerDown={(event) => pressNote(id, event)}
        onDoubleClick={() => useCanvas.setState({ typing: { note: id } })}
      >
        {isTyping ? (
          <InlineText
            label={`Text of the ${kind}`}
            text={text}
            multiline={kind === 'note'}
            onCommit={(typed) => setNoteText(id, typed)}
          />
        ) : (
          text
        )}
      </Text>
      <Grip title="Resize" data-resize onPointerDown={(event) => pressNoteGrip(id, event)} />
    </Sheet>
  );
});

/** The larger lie under the smaller, so that a frame within a frame can be reached. */
export function Notes() {
  const notes = useGraph((graph) => graph.notes);
  return Object.entries(notes ?? {})
    .sort(([, a], [, b]) => b.box[2] * b.box[3] - a.box[2] * a.box[3])
    .map(([id]) => <NoteView key={id} id={id} />);
}
