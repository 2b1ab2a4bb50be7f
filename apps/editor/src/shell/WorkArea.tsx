import { type KeyboardEvent, type PointerEvent, useRef, useSyncExternalStore } from 'react';
import { styled } from 'styled-components';
import { useShallow } from 'zustand/shallow';
import { Canvas } from '../canvas/Canvas.js';
import { nodeAt } from '../groups/address.js';
import { useDocument } from '../state/graph.js';
import { usePreferences } from '../state/preferences.js';
import { useWorkspace } from '../state/workspace.js';
import { clamp, trackDrag } from '../ui/drag.js';
import { WindowPane } from '../windows/WindowPane.js';

const Area = styled.main`
  display: flex;
  flex: 1;
  min-width: 0;
`;

const Splitter = styled.div`
  position: relative;
  z-index: 1;
  flex: 0 0 1px;
  background: var(--line);
  cursor: row-resize;
  touch-action: none;

  &[aria-orientation='vertical'] {
    cursor: col-resize;
  }
  &::after {
    content: '';
    position: absolute;
    inset: -3px;
  }
  &:hover {
    background: var(--accent);
  }
`;

/** Graphs run from left to right. On a narrower screen, half the width leaves their text too small to read. */
const wideScreen = matchMedia('(min-width: 1800px)');

function watchScreen(listener: () => void): () => void {
  wideScreen.addEventListener('change', listener);
  return () => wideScreen.removeEventListener('change', listener);
}

const setShare = (share: number) => usePreferences.setState({ paneShare: clamp(share, 0.2, 0.85) });

/** The canvas, and the pane of enlarged windows. */
export function WorkArea() {
  const area = useRef<HTMLElement>(null);
  const enlarged = useWorkspace((workspace) => workspace.enlarged);
  const scope = useWorkspace((workspace) => workspace.scope);
  const ids = useDocument(useShallow(({ document }) => enlarged.filter((id) => nodeAt(document, scope, id))));
  const isWide = useSyncExternalStore(watchScreen, () => wideScreen.matches);
  const { paneSide = isWide ? 'beside' : 'above', paneShare } = usePreferences();
  const beside = paneSide === 'beside';

  const drag = (event: PointerEvent) => {
    const { clientWidth, clientHeight } = area.current!;
    trackDrag(event, {
      move: (dx, dy) => setShare(paneShare + (beside ? -dx / clientWidth : dy / clientHeight)),
      end: () => undefined,
      cancel: () => setShare(paneShare),
    });
  };
  const nudge = ({ key }: KeyboardEvent) => {
    if (key.startsWith('Arrow')) setShare(paneShare + (key === 'ArrowLeft' || key === 'ArrowDown' ? 0.05 : -0.05));
  };

  return (
    <Area ref={area} style={{ flexDirection: beside ? 'row' : 'column-reverse' }}>
      <Canvas />
      {ids.length > 0 && (
        <>
          <Splitter
            role="separator"
            tabIndex={0}
            aria-label="Size of the enlarged windows"
            aria-orientation={beside ? 'vertical' : 'horizontal'}
            aria-valuenow={Math.round(paneShare * 100)}
            onPointerDown={drag}
            onKeyDown={nudge}
          />
          <WindowPane ids={ids} beside={beside} />
        </>
      )}
    </Area>
  );
}
