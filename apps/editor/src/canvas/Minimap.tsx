import { own } from '@meshwire/dataflow';
import { memo, type PointerEvent, useMemo, useState } from 'react';
import { styled } from 'styled-components';
import { useCanvas } from '../state/canvas.js';
import { useCatalogue, useGraph } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';
import { trackDrag } from '../ui/drag.js';
import { lookOf } from '../ui/kinds.js';
import { type Box, boxAt, boxOfNote, encloses, enclosing } from './geometry.js';
import { useTransform, viewport } from './viewport.js';

const Drawing = styled.svg`
  position: absolute;
  right: 8px;
  bottom: 8px;
  width: 156px;
  height: 100px;
  padding: 5px;
  border-radius: var(--radius-large);
  background: var(--panel);
  box-shadow: 0 0 0 1px var(--line);
  cursor: pointer;
  touch-action: none;
`;

const outline = ({ x, y, width, height }: Box) => `M${x},${y}h${width}v${height}h${-width}z`;

type Mark = Box & { id?: string; color: string };

/** One path for each colour. */
const Marks = memo(function Marks({ marks }: { marks: Mark[] }) {
  const selection = useWorkspace((workspace) => workspace.selection);
  const colorOf = ({ id, color }: Mark) => (id !== undefined && selection.has(id) ? 'var(--text)' : color);
  return [...new Set(marks.map(colorOf))].map((color) => (
    <path
      key={color}
      fill={color}
      d={marks.flatMap((mark) => (colorOf(mark) === color ? outline(mark) : [])).join('')}
    />
  ));
});

export function Minimap() {
  const catalogue = useCatalogue();
  const [nodes, layout, notes] = [useGraph((it) => it.nodes), useGraph((it) => it.layout), useGraph((it) => it.notes)];
  const wanted = useCanvas(({ minimap }) => minimap);
  /** During a drag the map holds still under the pointer. */
  const [held, setHeld] = useState<Box>();
  useTransform();
  const marks = useMemo(
    (): Mark[] => [
      ...Object.values(notes ?? {}).map((note) => ({ ...boxOfNote(note), color: 'var(--line)' })),
      ...Object.entries(nodes).flatMap(([id, node]) => {
        const placement = own(layout, id);
        const { color } = lookOf(catalogue.get(node.type)?.category);
        return placement ? { ...boxAt(node, catalogue, placement), id, color } : [];
      }),
    ],
    [nodes, layout, notes, catalogue],
  );
  const sight = viewport.sight();
  if (marks.length === 0 || sight.width === 0 || !(held ?? wanted ?? !encloses(sight, enclosing(marks)))) return null;
  const shown = held ?? enclosing([...marks, sight]);

  const press = (event: PointerEvent<SVGSVGElement>) => {
    const toCanvas = event.currentTarget.getScreenCTM()?.inverse();
    const go = ({ clientX, clientY }: PointerEvent | MouseEvent) =>
      viewport.centerOn(new DOMPoint(clientX, clientY).matrixTransform(toCanvas));
    const release = () => setHeld(undefined);
    setHeld(shown);
    go(event);
    trackDrag(event, { move: (_dx, _dy, pointer) => go(pointer), end: release, cancel: release });
  };
  return (
    <Drawing
      role="img"
      aria-label="Minimap"
      viewBox={`${shown.x} ${shown.y} ${shown.width} ${shown.height}`}
      onPointerDown={press}
    >
      <Marks marks={marks} />
      <path d={outline(sight)} fill="var(--accent-soft)" stroke="var(--accent)" vectorEffect="non-scaling-stroke" />
    </Drawing>
  );
}
