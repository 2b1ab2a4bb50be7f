import { jsonEqual, listOf, own, type SocketType, splitReference, type Wire, wireRefusal } from '@meshwire/dataflow';
import type { PointerEvent } from 'react';
import { create } from 'zustand';
import { connectWire, disconnectWire } from '../actions/wires.js';
import { shownGraph, useCatalogue } from '../state/graph.js';
import { trackDrag } from '../ui/drag.js';
import { type Position, shownSockets, type Side, socketPosition } from './geometry.js';
import { viewport } from './viewport.js';

export interface SocketAddress {
  node: string;
  side: Side;
  /** Left out, it is the first output. */
  name?: string;
}

/** A wire that follows the pointer. */
export interface WireDraft {
  start: Position;
  end: Position;
  type?: SocketType;
  /** The side of the sockets that it can be dropped on. */
  seeks: Side;
  /** The wire that was picked up by its end. */
  lifted?: Wire;
  /** Why it cannot be dropped where it is. */
  refusal?: string;
}

export const useWireDraft = create<{ draft?: WireDraft }>(() => ({}));

const opposite = (side: Side): Side => (side === 'inputs' ? 'outputs' : 'inputs');

function socketsAt(id: string, side: Side) {
  const node = own(shownGraph().nodes, id);
  return node ? shownSockets(node, useCatalogue.getState())[side] : [];
}

function positionOf({ node, side, name }: SocketAddress): Position {
  const { nodes, layout } = shownGraph();
  return socketPosition(
    own(nodes, node) ?? { type: '' },
    useCatalogue.getState(),
    own(layout, node) ?? [0, 0],
    side,
    name,
  );
}

function wireBetween(one: SocketAddress, other: SocketAddress): Wire {
  const [output, input] = one.side === 'outputs' ? [one, other] : [other, one];
  const isFirst = output.name === undefined || output.name === socketsAt(output.node, 'outputs')[0]?.name;
  return { from: isFirst ? output.node : `${output.node}.${output.name}`, to: input.node, input: input.name ?? '' };
}

/** The socket under the pointer or, anywhere else on a node, the first of its sockets that has the right type. */
function targetAt(
  { clientX, clientY }: MouseEvent,
  anchor: SocketAddress,
  type?: SocketType,
): SocketAddress | undefined {
  const under = document.elementFromPoint(clientX, clientY);
  const node = under?.closest<HTMLElement>('[data-node-id]')?.dataset.nodeId;
  if (node === undefined) return undefined;
  const side = opposite(anchor.side);
  const aimedAt = under?.closest<HTMLElement>('[data-socket]')?.dataset;
  if (aimedAt?.side === side) return { node, side, name: aimedAt.socket };
  if (node === anchor.node) return undefined;
  const sockets = socketsAt(node, side);
  const socket = sockets.find((one) => one.type === type) ?? sockets.at(0);
  return socket && { node, side, name: socket.name };
}

function lastWireInto({ node, side, name = '' }: SocketAddress): Wire | undefined {
  const { nodes } = shownGraph();
  const from = side === 'inputs' ? listOf(own(own(nodes, node)?.inputs, name)).at(-1) : undefined;
  return from !== undefined && own(nodes, splitReference(from)[0]) ? { from, to: node, input: name } : undefined;
}

/** Draws a wire from a socket. On an input that has a wire it picks that up, and dropping it on nothing removes it. */
export function pressSocket(pressed: SocketAddress, event: PointerEvent): void {
  if (event.button !== 0) return;
  event.stopPropagation();
  const lifted = lastWireInto(pressed);
  const [source, output] = splitReference(lifted?.from ?? '');
  const anchor: SocketAddress = lifted ? { node: source, side: 'outputs', name: output } : pressed;
  const type = socketsAt(anchor.node, anchor.side).find(({ name }) => name === (anchor.name ?? name))?.type;
  const stop = () => useWireDraft.setState({ draft: undefined });

  trackDrag(event, {
    move: (_dx, _dy, pointer) => {
      const target = targetAt(pointer, anchor, type);
      const [fixed, loose] = [positionOf(anchor), target ? positionOf(target) : viewport.toCanvas(pointer)];
      const [start, end] = anchor.side === 'outputs' ? [fixed, loose] : [loose, fixed];
      const refusal = target && wireRefusal(shownGraph(), wireBetween(anchor, target), useCatalogue.getState());
      useWireDraft.setState({ draft: { start, end, type, seeks: opposite(anchor.side), lifted, refusal } });
    },
    end: (moved, pointer) => {
      stop();
      if (!moved) return;
      const target = targetAt(pointer, anchor, type);
      const wire = target && wireBetween(anchor, target);
      if (wire && !jsonEqual(wire, lifted)) connectWire(wire, lifted);
      else if (!wire && lifted) disconnectWire(lifted);
    },
    cancel: stop,
  });
}
