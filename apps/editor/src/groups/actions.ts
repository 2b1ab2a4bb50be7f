import {
  type Change,
  collapse,
  expose,
  graphAt,
  type GraphEdits,
  GraphError,
  isBoundary,
  type Json,
  own,
  type Placement,
  renameSocket,
  type Scope,
  unexpose,
  ungroup,
  closedChanges,
  openedEdits,
} from '@meshwire/dataflow';
import { select, selectedNodes } from '../actions/selection.js';
import { enclosing, GAP } from '../canvas/geometry.js';
import { viewport } from '../canvas/viewport.js';
import { currentDocument, documentStore, editGraph, nodeTitle, shownGraph, useCatalogue } from '../state/graph.js';
import { notify } from '../state/output.js';
import { useWorkspace } from '../state/workspace.js';
import { counted } from '../ui/format.js';
import { addressFrom, nodeAt, qualify } from './address.js';

export const groupable = (): string[] => selectedNodes().filter((id) => !isBoundary(shownGraph().nodes[id]));

export function selectedGroup(): string | undefined {
  const ids = selectedNodes();
  return ids.length === 1 && shownGraph().nodes[ids[0]].graph ? ids[0] : undefined;
}

const moveEnlarged = (move: (address: string) => string) =>
  useWorkspace.setState(({ enlarged }) => ({ enlarged: enlarged.map(move) }));

export function groupSelection(): void {
  const ids = groupable();
  let made: string | undefined;
  void editGraph(`Group ${counted(ids.length, 'node')}`, (edits) => {
    const { id, changes } = collapse(edits, ids);
    made = id;
    return changes;
  });
  if (made === undefined) return;
  select([made]);
  moveEnlarged((address) => (ids.includes(address.split('/')[0]) ? `${made}/${address}` : address));
}

/** Moves the nodes on the right out of the way of those that have come out of a group. */
function makeRoom(ids: string[], mergeKey: string, label: string): void {
  const boxes = [...viewport.boxes()];
  const [freed, others] = [true, false].map((inside) => boxes.filter(([id]) => ids.includes(id) === inside));
  if (freed.length === 0) return;
  const room = enclosing(freed.map(([, box]) => box));
  const onRight = others.filter(([, { x }]) => x > room.x);
  const inTheWay = onRight.filter(([, box]) =>
    freed.some(
      ([, { x, y, width, height }]) =>
        box.x < x + width && x < box.x + box.width && box.y < y + height && y < box.y + box.height,
    ),
  );
  if (inTheWay.length === 0) return;
  const by = room.x + room.width + GAP.x - Math.min(...inTheWay.map(([, { x }]) => x));
  const moved = (edits: GraphEdits) =>
    onRight.flatMap(([id]) =>
      edits.place({ [id]: edits.graph.layout![id].with(0, edits.graph.layout![id][0] + by) as Placement }),
    );
  void editGraph(label, moved, { mergeKey });
}

export function ungroupNode(id: string): void {
  const [label, mergeKey] = [`Ungroup ${nodeTitle(id)}`, crypto.randomUUID()];
  const before = Object.keys(own(shownGraph().nodes, id)?.graph?.nodes ?? {});
  let freed: string[] | undefined;
  const make = (edits: GraphEdits) => {
    const { ids, changes } = ungroup(edits, id);
    freed = ids;
    return changes;
  };
  void editGraph(label, make, { mergeKey });
  const ids = freed;
  if (!ids) return;
  makeRoom(ids, mergeKey, label);
  select(ids);
  moveEnlarged((address) => {
    const [first, inner, ...deeper] = address.split('/');
    return first === id ? [ids[before.indexOf(inner)], ...deeper].join('/') : address;
  });
}

/** Shows the graph of another scope. The enlarged windows stay, so that an edit inside a group can be watched. */
export function showScope(scope: Scope, selected: string[] = []): void {
  const { scope: left, enlarged } = useWorkspace.getState();
  useWorkspace.setState({
    scope,
    enlarged: enlarged.map((address) => addressFrom(scope, qualify(left, address))),
    moving: new Map(),
  });
  select(selected);
  viewport.fit();
}

export const enterGroup = (id: string): void => showScope([...useWorkspace.getState().scope, id]);

/** Goes out to the graph that lies within `depth` groups, and selects the group that was left. */
export function leaveGroup(depth = useWorkspace.getState().scope.length - 1): void {
  const { scope } = useWorkspace.getState();
  showScope(scope.slice(0, depth), scope.slice(depth, depth + 1));
}

/** From now on, steps out of a group that an undo or another tab removes, and finds a window that they regroup. */
export function followScope(): void {
  documentStore.state.subscribe(({ document }) => {
    const { scope } = useWorkspace.getState();
    const gone = scope.findIndex((_, depth) => !graphAt(document, scope.slice(0, depth + 1)));
    if (gone >= 0) leaveGroup(gone);
    const shown = useWorkspace.getState();
    const found = shown.enlarged.map((address) => {
      if (nodeAt(document, shown.scope, address)) return address;
      const id = address.slice(address.lastIndexOf('/') + 1);
      const places = [id, ...Object.keys(shownGraph().nodes).map((group) => `${group}/${id}`)];
      return places.find((place) => nodeAt(document, shown.scope, place)?.type === 'window') ?? address;
    });
    if (found.some((address, i) => address !== shown.enlarged[i])) useWorkspace.setState({ enlarged: found });
  });
}

/** Edits a graph other than the shown one, such as that around an entered group. */
export function editAt(scope: Scope, label: string, make: (edits: GraphEdits) => Change[]): void {
  try {
    const document = currentDocument();
    const edits = openedEdits(document, useCatalogue.getState(), scope);
    void documentStore.edit({ label: label.slice(0, 120), changes: closedChanges(document, edits, make(edits)) });
  } catch (error) {
    if (!(error instanceof GraphError)) throw error;
    notify(error.message);
  }
}

/** `group` leads to the group, its own id included. Undefined removes the socket. */
export function nameSocket(group: Scope, side: 'inputs' | 'outputs', name: string, fresh: string | undefined): void {
  editAt(group.slice(0, -1), `${fresh === undefined ? 'Remove' : 'Rename'} the socket ${name}`, (edits) =>
    renameSocket(edits, group[group.length - 1], side, name, fresh),
  );
}

export function exposeParam(id: string, param: string, fallback: Json | undefined): void {
  void editGraph(`Expose ${param} of ${nodeTitle(id)}`, (edits) => expose(edits, id, param, { fallback }).changes);
}

export function removeParameter(scope: Scope, name: string): void {
  editAt(scope, `Remove the parameter ${name}`, (edits) => unexpose(edits, name));
}

export function labelParameter(scope: Scope, name: string, text: string): void {
  editAt(scope, `Rename the parameter ${name}`, (edits) => [
    edits.set(['parameters', name, 'label'], text.trim() || undefined),
  ]);
}
