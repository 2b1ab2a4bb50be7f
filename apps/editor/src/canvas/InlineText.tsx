import { type KeyboardEvent, type SyntheticEvent, useEffect, useRef } from 'react';
import { styled } from 'styled-components';
import { useCanvas } from '../state/canvas.js';
import { viewport } from './viewport.js';

const Area = styled.textarea`
  display: block;
  flex: 1;
  width: 100%;
  min-width: 0;
  padding: 0;
  overflow: hidden;
  border: 0;
  background: none;
  color: var(--text);
  font: inherit;
  resize: none;

  &:focus-visible {
    outline: none;
  }
`;

interface InlineTextProps {
  label: string;
  text: string;
  /** Enter starts a new line, and Ctrl+Enter or Esc ends the typing. Otherwise Enter ends it, and Esc takes it back. */
  multiline?: boolean;
  onCommit: (text: string) => void;
}

const keepHere = (event: SyntheticEvent) => event.stopPropagation();

/** Typing in place, on the canvas. */
export function InlineText({ label, text, multiline, onCommit }: InlineTextProps) {
  const area = useRef<HTMLTextAreaElement>(null);
  useEffect(() => {
    area.current?.focus({ preventScroll: true });
    area.current?.select();
  }, []);

  const onKeyDown = (event: KeyboardEvent<HTMLTextAreaElement>) => {
    const { key, ctrlKey, metaKey, currentTarget } = event;
    const ends = key === 'Escape' || (key === 'Enter' && (!multiline || ctrlKey || metaKey));
    if (!ends || event.nativeEvent.isComposing) return;
    event.preventDefault();
    if (key === 'Escape' && !multiline) currentTarget.value = text;
    viewport.focus();
  };
  return (
    <Area
      ref={area}
      aria-label={label}
      rows={1}
      wrap={multiline ? 'soft' : 'off'}
      spellCheck={false}
      defaultValue={text}
      style={{ height: multiline ? '100%' : undefined }}
      onKeyDown={onKeyDown}
      onPointerDown={keepHere}
      onDoubleClick={keepHere}
      onContextMenu={keepHere}
      onBlur={({ currentTarget: { value } }) => {
        if (value !== text) onCommit(value);
        useCanvas.setState({ typing: undefined });
      }}
    />
  );
}
