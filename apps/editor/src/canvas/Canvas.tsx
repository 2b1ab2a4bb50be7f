import { SquareDashedMousePointer } from 'lucide-react';
import { type MouseEvent, type PointerEvent, useEffect, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { styled } from 'styled-components';
import { useStore } from 'zustand';
import { searchHere } from '../actions/search.js';
import { CommandButton } from '../commands/CommandButton.js';
import { commands } from '../commands/registry.js';
import { ShortcutSheet } from '../commands/ShortcutSheet.js';
import { Breadcrumb } from '../groups/Breadcrumb.js';
import { useCanvas } from '../state/canvas.js';
import { shownGraph, useGraph } from '../state/graph.js';
import { watchEditor } from '../state/watch.js';
import { useWorkspace } from '../state/workspace.js';
import { IconButton } from '../ui/buttons.js';
import { Picker } from '../ui/Picker.js';
import { Faint, Hint, Row } from '../ui/text.js';
import { listenForStrayKeys, pressKey } from './canvas-keys.js';
import { CanvasMenu } from './CanvasMenu.js';
import { listenToClipboard } from './clipboard-events.js';
import { followDetail } from './detail.js';
import { dropTarget } from './dropped.js';
import { Minimap } from './Minimap.js';
import { pressBackground, selectsByBox } from './node-gestures.js';
import { NodeView } from './NodeView.js';
import { Notes } from './Notes.js';
import { isBackground, ReteView } from './rete-view.js';
import { SocketInfo } from './SocketInfo.js';
import { useTransform, viewport } from './viewport.js';
import { DraftWire, Wires } from './Wires.js';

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
  &:focus-visible {
    outline: 1px solid color-mix(in srgb, var(--accent) 55%, transparent);
  }
`;

const Outline = styled.div`
  position: absolute;
  border: 1px solid var(--accent);
  border-radius: 2px;
  background: var(--accent-soft);
  pointer-events: none;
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

function Marquee() {
  const box = useCanvas(({ marquee }) => marquee);
  const { x, y, k } = useTransform();
  return (
    box && <Outline style={{ left: x + k * box.x, top: y + k * box.y, width: k * box.width, height: k * box.height }} />
  );
}

function BoxTool() {
  const on = useCanvas(({ dragSelects }) => dragSelects);
  return (
    <IconButton
      label="Select with a box"
      shortcut="Shift+drag"
      icon={SquareDashedMousePointer}
      aria-pressed={on}
      onClick={() => useCanvas.setState({ dragSelects: !on })}
    />
  );
}

/** Portals keep every node in one React tree, so a whole graph is drawn in one commit. */
function Contents({ view }: { view: ReteView }) {
  const { nodes, connections } = useStore(view.slots);
  const beneath = (
    <>
      <Notes />
      <Wires connections={connections} />
    </>
  );
  return (
    <>
      {createPortal(beneath, view.beneath)}
      {nodes.map(({ id, element }) => createPortal(<NodeView id={id} />, element, id))}
    </>
  );
}

function press(event: PointerEvent): void {
  if (!viewport.holds(event.target) || event.target instanceof HTMLTextAreaElement) return;
  // Rete and the windows keep the browser from moving the focus, and a field would keep the keys.
  viewport.focus();
  if (isBackground(event.target)) pressBackground(event);
}

function doubleClick(event: MouseEvent): void {
  if (viewport.holds(event.target) && isBackground(event.target)) searchHere(event);
}

/** The focus stays on the canvas itself, which names the newest of the selection to a screen reader. */
function followSelection(canvas: HTMLElement): () => void {
  return useWorkspace.subscribe(({ selection, selectedNotes }, before) => {
    if (selection === before.selection) return;
    const [node, note] = [[...selection].at(-1), [...selectedNotes].at(-1)];
    if (node ?? note)
      canvas.setAttribute('aria-activedescendant', node ? `canvas-node-${node}` : `canvas-note-${note}`);
    else canvas.removeAttribute('aria-activedescendant');
  });
}

/** The graph of the workspace's scope. */
export function Canvas() {
  const container = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<ReteView>();
  const scope = useWorkspace((workspace) => workspace.scope);
  const isEmpty = useGraph(({ nodes, notes }) => Object.keys(nodes).length === 0 && !notes);

  useEffect(() => {
    const created = new ReteView(container.current!, selectsByBox);
    const show = () => void created.show(shownGraph(), useWorkspace.getState().moving);
    const stops = [
      viewport.attach(created.area),
      watchEditor(show),
      followDetail(),
      followSelection(container.current!),
      listenToClipboard(),
      listenForStrayKeys(),
      () => created.destroy(),
      () => useWorkspace.setState({ selectedNotes: new Set() }),
    ];
    show();
    setView(created);
    return () => stops.forEach((stop) => stop());
  }, [scope]);

  return (
    <>
      <CanvasMenu>
        <Frame aria-label="Graph" {...dropTarget} onPointerDownCapture={press} onDoubleClick={doubleClick}>
          <Dots />
          <Layer
            ref={container}
            role="application"
            aria-label="Nodes and wires"
            aria-description="Tab adds a node, the arrows choose one, and ? lists the keys."
            data-canvas
            tabIndex={0}
            onKeyDown={pressKey}
          />
          {view && <Contents view={view} />}
          <DraftWire />
          <Marquee />
          <Breadcrumb />
          {isEmpty && (
            <Welcome>
              <strong>Open a file to begin</strong>
              Choose one under Files, and it arrives wired to a plot and a window. Tab adds any node.
            </Welcome>
          )}
          <Minimap />
          <Toolbar role="toolbar" aria-label="Canvas">
            <CommandButton command={commands.addNode} />
            <BoxTool />
            <CommandButton command={commands.arrange} />
            <CommandButton command={commands.fit} />
            <CommandButton command={commands.zoomOut} />
            <ZoomLevel />
            <CommandButton command={commands.zoomIn} />
            <CommandButton command={commands.palette} />
          </Toolbar>
        </Frame>
      </CanvasMenu>
      <SocketInfo />
      <Picker />
      <ShortcutSheet />
    </>
  );
}
