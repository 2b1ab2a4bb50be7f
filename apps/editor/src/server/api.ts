import {
  type ArrayBundle,
  decodeBundle,
  type FolderListing,
  getAt,
  type GraphListing,
  type NewGraph,
  type NodeDescription,
} from '@meshwire/dataflow';

async function request(route: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(`/api/${route}`, init).catch((error: unknown) => {
    throw init?.signal?.aborted ? error : new Error('Meshwire does not answer. Is it still running?');
  });
  if (response.ok) return response;
  const message = getAt(await response.json().catch(() => undefined), ['message']);
  throw new Error(typeof message === 'string' ? message : `Meshwire answered with status ${response.status}.`);
}

const json = async <T>(route: string, init?: RequestInit) => (await (await request(route, init)).json()) as T;

export const fetchCatalogue = () => json<NodeDescription[]>('nodes');

export const fetchGraphs = () => json<GraphListing[]>('graphs');

export const fetchStartGraph = () => json<GraphListing>('graphs/start');

export const createGraph = (graph: NewGraph) =>
  json<GraphListing>('graphs', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(graph),
  });

export const fetchFolder = (path?: string) =>
  json<FolderListing>(path ? `files?${new URLSearchParams({ path })}` : 'files');

export async function fetchArrays(key: string, signal?: AbortSignal): Promise<ArrayBundle> {
  const response = await request(`bundles/${encodeURIComponent(key)}`, { signal });
  return decodeBundle(await response.arrayBuffer());
}
