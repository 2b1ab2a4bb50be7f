import { Slider as Radix } from 'radix-ui';
import { useRef } from 'react';
import { styled } from 'styled-components';
import { clamp } from './drag.js';
import { roundToStep } from './numbers.js';

const Root = styled(Radix.Root)`
  position: relative;
  display: flex;
  flex: 1;
  align-items: center;
  min-width: 40px;
  height: var(--control);
  touch-action: none;

  &[data-disabled] {
    opacity: 0.38;
  }
`;

const Track = styled(Radix.Track)`
  position: relative;
  flex: 1;
  height: 3px;
  border-radius: 2px;
  background: var(--line-strong);
`;

const Filled = styled(Radix.Range)`
  position: absolute;
  height: 100%;
  border-radius: 2px;
  background: var(--accent);
`;

const Thumb = styled(Radix.Thumb)`
  display: block;
  width: 12px;
  height: 12px;
  border: 2px solid var(--accent);
  border-radius: 50%;
  outline-offset: 1px;
  background: var(--raised);
`;

interface SliderProps {
  label: string;
  value: number;
  range: [number, number];
  integer?: boolean;
  onPreview: (value: number) => void;
  /** Once for a drag, at its end. */
  onChange: (value: number) => void;
}

const NOTCHES = 200;

export function Slider({ label, value, range: [min, max], integer, onPreview, onChange }: SliderProps) {
  const drag = useRef<{ last?: number }>(undefined);
  // Radix rounds to decimals, which fails for data at a scale of 1e-9, so it is given only whole notches.
  const notches = Math.max(1, integer ? max - min : NOTCHES);
  const step = (max - min) / notches;
  const valueAt = (notch: number) =>
    notch === 0 ? min : notch === notches ? max : clamp(roundToStep(min + notch * step, step), min, max);

  const finish = () => {
    const last = drag.current?.last;
    drag.current = undefined;
    if (last !== undefined) onChange(last);
  };

  return (
    <Root
      max={notches}
      value={[step > 0 ? clamp(Math.round((value - min) / step), 0, notches) : 0]}
      disabled={!(step > 0)}
      onPointerDown={() => (drag.current = {})}
      onLostPointerCapture={finish}
      onValueChange={([notch]) => {
        if (drag.current) onPreview((drag.current.last = valueAt(notch)));
        else onChange(valueAt(notch));
      }}
    >
      <Track>
        <Filled />
      </Track>
      <Thumb aria-label={label} aria-valuemin={min} aria-valuemax={max} aria-valuenow={value} />
    </Root>
  );
}
