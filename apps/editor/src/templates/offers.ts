import {
  type Candidate,
  candidatesOf,
  type Catalogue,
  type Choice,
  getAt,
  graphAt,
  type GraphDocument,
  type Json,
  qualifiedId,
  titleOf,
} from '@meshwire/dataflow';
import { labelOf } from '../ui/format.js';

/** A line of the list from which a template's parameters are chosen. */
export interface Offer extends Choice {
  key: string;
  label: string;
  /** The titles of the nodes that it feeds. */
  nodes: string;
  shown?: Json;
  /** It is a file or a variable. */
  suggested: boolean;
  /** It has a value of its own. */
  stated: boolean;
}

/** @param resolvedOf what a node's left-out parameters took from the data, by qualified id */
export function offersOf(
  document: GraphDocument,
  catalogue: Catalogue,
  resolvedOf: (node: string) => unknown,
): Offer[] {
  const qualified = ({ scope, id }: Candidate) => qualifiedId(scope, id);
  const valueOf = (one: Candidate) => one.value ?? getAt(resolvedOf(qualified(one)), [one.param]);
  const nodeName = ({ scope, id }: Candidate) => {
    const { nodes } = graphAt(document, scope)!;
    const title = titleOf(nodes[id], catalogue);
    const namesakes = Object.values(nodes).filter((node) => titleOf(node, catalogue) === title);
    return namesakes.length > 1 ? `${title} (${id})` : title;
  };
  // Nodes that read the same file, or show the same variable, share one parameter.
  const sets = new Map<string, Candidate[]>();
  for (const candidate of candidatesOf(document, catalogue)) {
    const { widget } = candidate.schema;
    const value = valueOf(candidate);
    const isShared = (widget === 'variable' || widget === 'path') && typeof value === 'string';
    const key = isShared ? `${widget}.${value}` : `/${qualified(candidate)}.${candidate.param}`;
    sets.set(key, [...(sets.get(key) ?? []), candidate]);
  }
  const offers = [...sets].map(([key, candidates]): Offer => {
    const [first] = candidates;
    const suggested = !key.startsWith('/');
    const name = suggested ? (first.schema.widget === 'path' ? 'file' : 'variable') : first.param;
    const titles = candidates.map(nodeName);
    const shown = valueOf(first) ?? first.schema.default;
    const nodes = [...new Set(titles)].join(', ');
    const stated = first.value !== undefined;
    return {
      key,
      candidates,
      name,
      label: labelOf(name),
      nodes,
      shown,
      suggested,
      stated,
      fallback: suggested ? shown : undefined,
    };
  });
  const rank = ({ suggested, name }: Offer) => (suggested ? (name === 'file' ? 0 : 1) : 2);
  const counts = new Map(Object.keys(document.parameters ?? {}).map((name) => [name, 1]));
  return offers
    .toSorted((a, b) => rank(a) - rank(b))
    .map((offer) => {
      if (!offer.suggested) return offer;
      const count = (counts.get(offer.name) ?? 0) + 1;
      counts.set(offer.name, count);
      return count > 1 ? { ...offer, label: `${offer.label} ${count}` } : offer;
    });
}
