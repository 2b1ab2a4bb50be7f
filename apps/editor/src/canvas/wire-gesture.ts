import {
  jsonEqual,
  loopRefusal,
  own,
  type SocketType,
  splitReference,
  type Wire,
  wireRefusal,
} from '@meshwire/dataflow';
import type { PointerEvent } from 'react';
import { create } from 'zustand';
import { searchAfter, searchBefore } from '../actions/search.js';
import { offerParams } from '../actions/values.js';
import { connectWire, disconnectWire } from '../actions/wires.js';
import { shownGraph, useCatalogue } from '../state/graph.js';
import { trackDrag } from '../ui/drag.js';
import { type Position, shownSockets, type Side, socketPosition } from './geometry.js';
import { drawnWires, paramPathOf } from './graph-wires.js';
import { viewport } from './viewport.js';

export interface SocketAddress {
  node: string;
  side: Side;
  /** Left out, it is the first output, or a parameter that is yet to be chosen. */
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

function referenceTo({ node, name }: SocketAddress): string {
  const first = socketsAt(node, 'outputs').at(0);
  return name === undefined || (name === first?.name && first.type !== 'value') ? node : `${node}.${name}`;
}

function wireBetween(one: SocketAddress, other: SocketAddress): Wire {
  const [output, input] = one.side === 'outputs' ? [one, other] : [other, one];
  return { from: referenceTo(output), to: input.node, input: input.name ?? '' };
}

function refusalOf(wire: Wire): string | undefined {
  const feedsParam = wire.input === '' || paramPathOf(wire.input);
  return feedsParam
    ? loopRefusal(shownGraph(), wire.from, wire.to, useCatalogue.getState())
    : wireRefusal(shownGraph(), wire, useCatalogue.getState());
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
  const takes = (name = '') => (paramPathOf(name) !== undefined) === (type === 'value');
  if (aimedAt?.side === side && takes(aimedAt.socket)) return { node, side, name: aimedAt.socket };
  if (node === anchor.node) return undefined;
  if (type === 'value') return { node, side };
  const sockets = socketsAt(node, side).filter(({ name }) => takes(name));
  const socket = sockets.find((one) => one.type === type) ?? sockets.at(0);
  return socket && { node, side, name: socket.name };
}

const lastWireInto = ({ node, side, name }: SocketAddress): Wire | undefined =>
  side === 'inputs' ? drawnWires(shownGraph()).findLast(({ to, input }) => to === node && input === name) : undefined;

/** A new wire that is let go over the background asks for a node to end at. */
function dropLoose(anchor: SocketAddress, type: SocketType | undefined, pointer: MouseEvent): void {
  const under = document.elementFromPoint(pointer.clientX, pointer.clientY);
  if (!viewport.holds(under) || under?.closest('[data-node-id]')) return;
  if (anchor.side === 'outputs') searchAfter(referenceTo(anchor), type, pointer);
  else if (type !== 'value') searchBefore(anchor.node, anchor.name ?? '', type, pointer);
}

/** Draws a wire from a socket. On an input that has a wire it picks that up, and dropping it on nothing removes it. */
export function pressSocket(pressed: SocketAddress, event: PointerEvent): void {
  if (event.button !== 0) return;
  event.stopPropagation();
  const lifted = lastWireInto(pressed);
  const [source, output] = splitReference(lifted?.from ?? '');
  const anchor: SocketAddress = lifted ? { node: source, side: 'outputs', name: output } : pressed;
  const named = socketsAt(anchor.node, anchor.side).find(({ name }) => name === (anchor.name ?? name));
  const type = lifted && paramPathOf(lifted.input) ? 'value' : named?.type;
  const stop = () => useWireDraft.setState({ draft: undefined });

  trackDrag(event, {
    move: (_dx, _dy, pointer) => {
      const target = targetAt(pointer, anchor, type);
      const [fixed, loose] = [positionOf(anchor), target?.name ? positionOf(target) : viewport.toCanvas(pointer)];
      const [start, end] = anchor.side === 'outputs' ? [fixed, loose] : [loose, fixed];
      const refusal = target && refusalOf(wireBetween(anchor, target));
      useWireDraft.setState({ draft: { start, end, type, seeks: opposite(anchor.side), lifted, refusal } });
    },
    end: (moved, pointer) => {
      stop();
      if (!moved) return;
      const target = targetAt(pointer, anchor, type);
      const wire = target && wireBetween(anchor, target);
      if (!wire) return lifted ? disconnectWire(lifted) : dropLoose(anchor, type, pointer);
      if (wire.input === '') offerParams(wire.from, wire.to, pointer, lifted);
      else if (!jsonEqual(wire, lifted)) connectWire(wire, lifted);
    },
    cancel: stop,
  });
}
