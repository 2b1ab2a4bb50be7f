import type { NodeDescription } from '@meshwire/dataflow';

/** Lower is better. Undefined where a word of the query is found nowhere. */
function rankOf({ title, aliases, summary, type }: NodeDescription, query: string): number | undefined {
  const name = title.toLowerCase();
  const others = aliases.map((alias) => alias.toLowerCase());
  const everything = [name, ...others, summary, type].join(' ').toLowerCase();
  const rank = [
    name === query,
    name.startsWith(query),
    others.includes(query),
    name.includes(query),
    others.some((alias) => alias.includes(query)),
    query.split(/\s+/).every((word) => everything.includes(word)),
  ].indexOf(true);
  return rank < 0 ? undefined : rank;
}

/** The node types that a search finds, the best first. */
export function matchingNodes(descriptions: Iterable<NodeDescription>, text: string): NodeDescription[] {
  const query = text.trim().toLowerCase();
  return [...descriptions]
    .flatMap((description) => {
      const rank = rankOf(description, query);
      return rank === undefined ? [] : [{ description, rank }];
    })
    .sort((a, b) => a.rank - b.rank || a.description.title.localeCompare(b.description.title))
    .map(({ description }) => description);
}
