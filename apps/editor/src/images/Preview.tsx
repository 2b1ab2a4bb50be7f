import { messageOf } from '@meshwire/dataflow';
import { useEffect, useRef, useState } from 'react';
import { styled } from 'styled-components';
import { useStatuses } from '../state/statuses.js';
import { Hint } from '../ui/text.js';
import { loadStage } from '../windows/stage.js';
import { pictureOf } from './saving.js';
import type { ImageSettings } from './settings.js';

const SIDE = 440;

const Frame = styled.div`
  display: grid;
  flex: none;
  place-content: center;
  width: ${SIDE + 32}px;
  min-height: ${SIDE + 32}px;
  border-right: 1px solid var(--line);
  background: var(--canvas);

  canvas {
    background: repeating-conic-gradient(#d8dae0 0 25%, white 0 50%) 0 0 / 16px 16px;
    box-shadow: 0 0 0 1px var(--line-strong);
  }
`;

/** The image made small: legends and labels are laid out as they are at its full size. */
export function Preview({ windows, settings }: { windows: string[]; settings: ImageSettings }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const statuses = useStatuses();
  const [fault, setFault] = useState<string>();
  const scale = SIDE / Math.max(settings.width, settings.height, SIDE);

  useEffect(() => {
    const life = new AbortController();
    const options = { canvas: canvas.current!, ratio: scale * devicePixelRatio, signal: life.signal };
    loadStage()
      .then((stage) => stage.drawPicture(pictureOf(windows, settings, statuses), { ...options, supersampling: 2 }))
      .then(
        () => setFault(undefined),
        (error: unknown) => life.signal.aborted || setFault(messageOf(error)),
      );
    return () => life.abort();
  }, [windows, settings, statuses, scale]);

  const size = { width: settings.width * scale, height: settings.height * scale };
  return (
    <Frame>
      <canvas ref={canvas} role="img" aria-label="Preview" hidden={fault !== undefined} style={size} />
      {fault && <Hint>{fault}</Hint>}
    </Frame>
  );
}
