import type { DragEvent } from 'react';
import { addDatabase } from '../actions/files.js';
import { addAfterSelection } from '../actions/nodes.js';
import { HEADER_HEIGHT } from './geometry.js';
import { viewport } from './viewport.js';

/** What can be dragged onto the canvas from the library, and what dropping it does. */
const DROPS = {
  'application/x-meshwire-node': addAfterSelection,
  'application/x-meshwire-path': addDatabase,
};

const formatOf = ({ dataTransfer }: DragEvent) =>
  (Object.keys(DROPS) as (keyof typeof DROPS)[]).find((format) => dataTransfer.types.includes(format));

/** The props of a thing that can be dragged onto the canvas. */
export const draggable = (kind: 'node' | 'path', text: string) => ({
  draggable: true,
  onDragStart: ({ dataTransfer }: DragEvent) => dataTransfer.setData(`application/x-meshwire-${kind}`, text),
});

export const dropTarget = {
  onDragOver: (event: DragEvent) => {
    if (formatOf(event)) event.preventDefault();
  },
  onDrop: (event: DragEvent) => {
    const format = formatOf(event);
    if (!format) return;
    event.preventDefault();
    const { x, y } = viewport.toCanvas(event);
    DROPS[format](event.dataTransfer.getData(format), { x: x - HEADER_HEIGHT, y: y - HEADER_HEIGHT / 2 });
  },
};
