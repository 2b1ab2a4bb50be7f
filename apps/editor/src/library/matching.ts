import type { NodeDescription } from '@meshwire/dataflow';

/** VisIt writes a name as "ThreeSlice" in one place and "Three slice" in another. */
const squeezed = (name: string) => name.toLowerCase().replace(/[\s_-]/g, '');

/** Lower is better. Undefined where a word of the query is found nowhere. */
function rankOf({ title, aliases, summary, type, category }: NodeDescription, text: string): number | undefined {
  const name = squeezed(title);
  const stem = type.slice(type.indexOf('.') + 1);
  const others = [...aliases, stem, `${title} ${category}`, `${stem} ${category}`].map(squeezed);
  const everything = [title, ...aliases, summary, type].join(' ').toLowerCase();
  const query = squeezed(text) || text;
  const rank = [
    name === query,
    others.includes(query),
    name.startsWith(query),
    name.includes(query),
    others.some((alias) => alias.includes(query)),
    text.split(/\s+/).every((word) => everything.includes(word)),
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
