import { type PointerEvent, useState } from 'react';
import { flushSync } from 'react-dom';
import { styled } from 'styled-components';
import { clamp, trackDrag } from './drag.js';
import { TextInput } from './inputs.js';
import { type NumberLimits, numberRefusal, parseNumber, roundToStep, shortNumber, stepFor } from './numbers.js';

const Box = styled(TextInput)`
  padding: 0 6px;
  font-variant-numeric: tabular-nums;
  touch-action: none;

  &:not(:focus) {
    cursor: ew-resize;
  }
`;

interface NumberInputProps {
  label: string;
  value: number | undefined;
  limits: NumberLimits;
  /** The likely values, which set the speed of a drag. */
  range?: [number, number];
  onChange: (value: number) => void;
  onPreview: (value: number) => void;
  onCancel: () => void;
  /** The text was deleted. Without this, that is refused. */
  onClear?: () => void;
}

/** Click to type, or drag sideways; Shift makes a drag finer. */
export function NumberInput({ label, value, limits, range, onChange, onPreview, onCancel, onClear }: NumberInputProps) {
  const [typing, setTyping] = useState(false);
  const start = value ?? range?.[0] ?? 0;
  const step = stepFor(start, range && range[1] - range[0], limits.integer);

  const stepped = (steps: number, size = step) => {
    const next = clamp(
      roundToStep(start + steps * size, size),
      limits.minimum ?? -Infinity,
      limits.maximum ?? Infinity,
    );
    return numberRefusal(next, limits) ? undefined : next;
  };

  const scrub = (event: PointerEvent<HTMLInputElement>) => {
    if (typing || event.button !== 0) return;
    event.preventDefault();
    const input = event.currentTarget;
    let last = start;
    trackDrag(event, {
      move: (dx, _, { shiftKey }) => {
        last = (limits.integer ? stepped(dx / 8) : stepped(dx, shiftKey ? step / 10 : step)) ?? last;
        onPreview(last);
      },
      end: (moved) => (moved ? onChange(last) : input.focus()),
      cancel: onCancel,
    });
  };

  return (
    <span style={{ display: 'contents' }} onBlur={() => setTyping(false)}>
      <Box
        role="spinbutton"
        aria-label={label}
        aria-valuenow={value}
        inputMode="decimal"
        placeholder="Not set"
        value={value === undefined ? '' : typing ? String(value) : shortNumber(value)}
        refusal={(text) => (onClear && !text.trim() ? undefined : numberRefusal(parseNumber(text), limits))}
        onCommit={(text) => (text.trim() ? onChange(parseNumber(text)) : onClear?.())}
        onPointerDown={scrub}
        onFocus={({ currentTarget }) => {
          flushSync(() => setTyping(true));
          currentTarget.select();
        }}
        onKeyDown={(event) => {
          if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
          event.preventDefault();
          const next = stepped((event.key === 'ArrowUp' ? 1 : -1) * (event.shiftKey ? 10 : 1));
          if (next !== undefined) onChange(next);
        }}
      />
    </span>
  );
}
