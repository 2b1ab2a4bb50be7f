import {
  closeDatabase,
  closedChanges,
  getAt,
  type Graph,
  overlayDatabase,
  own,
  replaceDatabase,
} from '@meshwire/dataflow';
import { GAP } from '../canvas/geometry.js';
import { viewport } from '../canvas/viewport.js';
import { showFileDialog } from '../files/file-dialog.js';
import { reopenFiles } from '../server/files-api.js';
import { currentDocument, DATABASE_TYPE, documentStore, editGraph, graphEdits, shownGraph } from '../state/graph.js';
import { inform, notifyOf } from '../state/output.js';
import { changeFile } from '../templates/actions.js';
import { baseName } from '../ui/format.js';
import { storedGraphId } from './graphs.js';

export const databasesOf = ({ nodes }: Graph): string[] =>
  Object.keys(nodes).filter((id) => nodes[id].type === DATABASE_TYPE);

/** A database's path as it is written, in the node or in the parameter that feeds it. */
export function pathOf(graph: Graph, id: string): string | undefined {
  const given = getAt(graph.nodes, [id, 'params', 'path']);
  const parameter = getAt(given, ['$param']);
  const path = typeof parameter === 'string' ? own(graph.parameters, parameter)?.default : given;
  return typeof path === 'string' && path !== '' ? path : undefined;
}

export const databaseName = (graph: Graph, id: string): string =>
  own(graph.nodes, id)?.label ?? baseName(pathOf(graph, id) ?? id);

export function replaceData(id: string, path: string): void {
  const label = `Replace ${databaseName(shownGraph(), id)} with ${baseName(path)}`;
  const edits = graphEdits();
  const changes = closedChanges(currentDocument(), edits, replaceDatabase(edits, id, path));
  void changeFile({ label: label.slice(0, 120), changes });
}

export function overlayData(id: string, path: string): void {
  const boxes = viewport.boxes();
  const top = Math.max(0, ...[...boxes.values()].map(({ y, height }) => y + height)) + GAP.y;
  void editGraph(`Overlay ${baseName(path)}`, (edits) => overlayDatabase(edits, id, path, top)).then(() =>
    viewport.fit(),
  );
}

export function closeData(id: string): void {
  void editGraph(`Close ${databaseName(shownGraph(), id)}`, (edits) => closeDatabase(edits, id));
}

export function reopenData(): void {
  storedGraphId()
    .then(reopenFiles)
    .then(() => inform('Reopened the files. Whatever has changed on disk is read again.'), notifyOf);
}

export function showInformation(id: string): void {
  const graph = shownGraph();
  const path = pathOf(graph, id);
  if (!path) return;
  const format = graph.nodes[id].params?.format;
  const whole = /^([\\/]|\w:)/.test(path) ? path : `${documentStore.state.getState().directory}/${path}`;
  showFileDialog({ kind: 'information', path: whole, format: typeof format === 'string' ? format : undefined });
}
