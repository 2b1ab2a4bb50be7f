import { messageOf } from '@meshwire/dataflow';
import type { View } from '@meshwire/render';
import type { Scene } from '@meshwire/scene';
import { useEffect, useRef, useState } from 'react';
import { styled } from 'styled-components';
import { storeView } from '../actions/windows.js';
import { useDocument } from '../state/graph.js';
import { isBusy, useStatus } from '../state/statuses.js';
import { allNodes } from '../timeline/tracks.js';
import { draw, loadStage } from './stage.js';

const Frame = styled.div`
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: hidden;
  background: var(--panel);

  > div {
    position: absolute;
    inset: 0;
  }
`;

/** Opaque, so that an old picture is never taken for the result. */
const Cover = styled.div`
  display: grid;
  place-content: center;
  padding: 16px 24px;
  background: var(--panel);
  color: var(--text-faint);
  text-align: center;
  overflow-wrap: anywhere;

  &[data-error='true'] {
    color: var(--danger);
  }
`;

const OutOfDate = styled.span`
  position: absolute;
  top: 8px;
  right: 8px;
  padding: 2px 8px;
  border-radius: var(--radius);
  background: var(--raised);
  box-shadow: 0 0 0 1px var(--warning);
  color: var(--warning);
  font-size: var(--text-small);
  pointer-events: none;
`;

function useView(id: string, onError: (error: unknown) => void) {
  const container = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<View>();

  useEffect(() => {
    const element = container.current!;
    const life = new AbortController();
    for (const gesture of ['pointerdown', 'wheel', 'dblclick']) {
      element.addEventListener(gesture, (event) => event.stopPropagation(), { signal: life.signal, passive: true });
    }
    loadStage()
      .then((stage) => {
        if (life.signal.aborted) return;
        const added = stage.addView(element, { onViewChange: (change) => storeView(id, change), onError });
        life.signal.addEventListener('abort', () => added.dispose());
        setView(added);
      })
      .catch(onError);
    return () => life.abort();
  }, [id, onError]);

  return { container, view };
}

interface SceneViewProps {
  id: string;
  /** How much the page magnifies it. */
  zoom?: number;
  /** Below 1, it is a larger picture made small, legends and labels included. */
  scale?: number;
}

/** A window's live picture. */
export function SceneView({ id, zoom = 1, scale = 1 }: SceneViewProps) {
  const status = useStatus(id);
  const scene = status?.result as Scene | undefined;
  const [error, setError] = useState<unknown>();
  const [drawn, setDrawn] = useState<Scene>();
  const { container, view } = useView(id, setError);

  useEffect(() => view?.setPixelRatio(zoom * scale * devicePixelRatio), [view, zoom, scale]);
  useEffect(() => {
    if (!view || !scene) return;
    setError(undefined);
    void draw(view, scene).then(() => setDrawn(scene));
  }, [view, scene]);

  const failure = status?.failure;
  const fault = error === undefined ? failure?.message : `The picture cannot be drawn. ${messageOf(error)}`;
  const isTimed = useDocument(
    ({ document }) => scene?.actors.length === 0 && allNodes(document).some(([, node]) => node.frames),
  );
  const isEmpty = scene?.actors.length === 0;
  const emptiness = isTimed ? 'No plot is shown at this frame.' : 'Nothing to show yet. Wire a plot into this window.';
  const pending = status?.held && !scene ? 'Not computed yet. Press Apply.' : 'Drawing…';
  const message = fault ?? (isEmpty ? emptiness : !drawn && pending);
  return (
    <Frame
      role="figure"
      aria-label={`Picture of ${id}`}
      aria-busy={!fault && ((!scene && !status?.held) || isBusy(status) || drawn !== scene)}
    >
      <div
        ref={container}
        style={{ width: `${100 / scale}%`, height: `${100 / scale}%`, scale, transformOrigin: '0 0' }}
      />
      {message && <Cover data-error={error !== undefined || failure?.kind === 'error'}>{message}</Cover>}
      {!message && status?.held && <OutOfDate>Out of date</OutOfDate>}
    </Frame>
  );
}
