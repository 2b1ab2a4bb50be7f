import { type PointerEvent, useEffect, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { styled } from 'styled-components';
import { useStore } from 'zustand';
import { select } from '../actions/selection.js';
import { CommandButton } from '../commands/CommandButton.js';
import { commands } from '../commands/registry.js';
import { Breadcrumb } from '../groups/Breadcrumb.js';
import { shownGraph, useGraph } from '../state/graph.js';
import { watchEditor } from '../state/watch.js';
import { useWorkspace } from '../state/workspace.js';
import { trackDrag } from '../ui/drag.js';
import { Faint, Hint, Row } from '../ui/text.js';
import { dropTarget } from './dropped.js';
import { NodeCard } from './NodeCard.js';
import { isBackground, ReteView } from './rete-view.js';
import { useTransform, viewport } from './viewport.js';
import { DraftWire, WireView } from './Wires.js';

const Frame = styled.section`
  position: relative;
  flex: 1;
  min-width: 0;
  min-height: 0;
  overflow: clip;
  background: var(--canvas);
  isolation: isolate;
`;

/* Clipped and not hidden, or focusing a node that is out of sight would scroll it. */
const Layer = styled.div`
  position: absolute;
  inset: 0;
  overflow: clip !important;
  isolation: isolate;

  > div > :has(> [data-selected='true']) {
    z-index: 1;
  }
`;

const Toolbar = styled(Row)`
  position: absolute;
  bottom: 8px;
  left: 8px;
  gap: 0;
  padding: 2px;
  border-radius: var(--radius-large);
  background: var(--panel);
  box-shadow: 0 0 0 1px var(--line);
`;

const Welcome = styled(Hint)`
  position: absolute;
  inset: 0;
  align-content: center;
  pointer-events: none;

  strong {
    display: block;
    margin-bottom: 4px;
    color: var(--text);
    font-size: var(--text-title);
    font-weight: 600;
  }
`;

function Dots() {
  const { x, y, k } = useTransform();
  const spacing = (20 * k) / 2 ** Math.round(Math.log2(k));
  const style = {
    backgroundImage: 'radial-gradient(var(--canvas-dot) 1px, transparent 1.2px)',
    backgroundSize: `${spacing}px ${spacing}px`,
    backgroundPosition: `${x}px ${y}px`,
  };
  return <Layer style={style} />;
}

function ZoomLevel() {
  return <Faint style={{ width: 34, textAlign: 'center' }}>{useTransform(({ k }) => Math.round(k * 100))}%</Faint>;
}

/** Portals keep every node in one React tree, so a whole graph is drawn in one commit. */
function Contents({ view }: { view: ReteView }) {
  const { nodes, connections } = useStore(view.slots);
  return (
    <>
      {connections.map(({ connection, element }) =>
        createPortal(<WireView connection={connection} />, element, connection.id),
      )}
      {nodes.map(({ id, element }) => createPortal(<NodeCard id={id} />, element, id))}
    </>
  );
}

function pressBackground(event: PointerEvent): void {
  // Rete and the windows keep the browser from moving the focus, and a field would keep the keys.
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  if (event.button === 0 && isBackground(event.target)) trackDrag(event, { end: (moved) => moved || select([]) });
}

/** The graph of the workspace's scope. */
export function Canvas() {
  const container = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<ReteView>();
  const scope = useWorkspace((workspace) => workspace.scope);
  const isEmpty = useGraph(({ nodes }) => Object.keys(nodes).length === 0);

  useEffect(() => {
    const created = new ReteView(container.current!);
    const show = () => void created.show(shownGraph(), useWorkspace.getState().moving);
    const stops = [viewport.attach(created.area), watchEditor(show), () => created.destroy()];
    show();
    setView(created);
    return () => stops.forEach((stop) => stop());
  }, [scope]);

  return (
    <Frame aria-label="Graph" {...dropTarget}>
      <Dots />
      <Layer ref={container} onPointerDownCapture={pressBackground} />
      {view && <Contents view={view} />}
      <DraftWire />
      <Breadcrumb />
      {isEmpty && (
        <Welcome>
          <strong>Open a file to begin</strong>
          Choose one under Files, and it arrives wired to a plot and a window.
        </Welcome>
      )}
      <Toolbar role="toolbar" aria-label="Canvas">
        <CommandButton command={commands.addNode} />
        <CommandButton command={commands.arrange} />
        <CommandButton command={commands.fit} />
        <CommandButton command={commands.zoomOut} />
        <ZoomLevel />
        <CommandButton command={commands.zoomIn} />
      </Toolbar>
    </Frame>
  );
}
