import type { Catalogue } from '../catalogue/description.js';
import { graphAt, type GraphDocument, type GroupGraph, type Scope } from '../document/document.js';
import { GraphError } from '../document/schema.js';
import { applyChanges, type Change } from '../edit/changes.js';
import { changesBetween } from '../edit/difference.js';
import { GraphEdits } from '../edit/graph-edits.js';
import { feedersOf } from '../edit/wires.js';
import { own } from '../json.js';
import { closeGroup, INPUTS_ID, openGroup, OUTPUTS_ID } from './boundary.js';
import { withGraph } from './rewrite.js';

/** Edits of a graph as the canvas shows it: a group's sockets are nodes. `closedChanges` makes them fit to store. */
export function openedEdits(document: GraphDocument, catalogue: Catalogue, scope: Scope): GraphEdits {
  const edits = new GraphEdits(document, catalogue, scope);
  if (scope.length === 0) return edits;
  return new GraphEdits(withGraph(document, scope, openGroup(edits.graph, catalogue)), catalogue, scope);
}

function checkBoundary(before: GroupGraph, after: GroupGraph): void {
  // Deleting the last node between the two may heal the wire, which is then dropped.
  if (Object.keys(after.nodes).length < Object.keys(before.nodes).length) return;
  const outputs = own(after.nodes, OUTPUTS_ID);
  if (feedersOf(outputs).includes(INPUTS_ID)) {
    throw new GraphError("A group's input cannot go straight to its output. Put a node between them.");
  }
}

/** The changes to the stored document that do what `changes` do to that of `openedEdits`. */
export function closedChanges(document: GraphDocument, edits: GraphEdits, changes: Change[]): Change[] {
  const { scope, catalogue } = edits;
  if (scope.length === 0) return changes;
  const edited = applyChanges(edits.document, changes).document;
  const [stored, opened] = [graphAt(document, scope), graphAt(edited, scope)];
  if (!stored || !opened) return changes;
  if (changesBetween(edits.document, edited).length === 0) return [];
  checkBoundary(edits.graph, opened);
  return changesBetween(document, withGraph(edited, scope, closeGroup(opened, stored, catalogue)));
}
