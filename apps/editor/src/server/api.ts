import {
  type ArrayBundle,
  decodeBundle,
  type FolderListing,
  type FolderQuery,
  getAt,
  type GraphListing,
  type MovieJob,
  type NewGraph,
  type NewMovie,
  type NodeDescription,
  type Preferences,
  type TableAnswer,
  type TableQuery,
} from '@meshwire/dataflow';

export async function request(route: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(`/api/${route}`, init).catch((error: unknown) => {
    throw init?.signal?.aborted ? error : new Error('Meshwire does not answer. Is it still running?');
  });
  if (response.ok) return response;
  const message = getAt(await response.json().catch(() => undefined), ['message']);
  throw new Error(typeof message === 'string' ? message : `Meshwire answered with status ${response.status}.`);
}

export const json = async <T>(route: string, init?: RequestInit) => (await (await request(route, init)).json()) as T;

export const fetchCatalogue = () => json<NodeDescription[]>('nodes');

export const fetchPreferences = () => json<Preferences>('preferences');

/** With `keepalive`, the request outlives the page. */
export const storePreferences = (changes: Partial<Preferences>, keepalive = false) =>
  request('preferences', { method: 'PATCH', body: JSON.stringify(changes), keepalive });

export const fetchTable = (graph: string, query: TableQuery & { node: string }, signal?: AbortSignal) =>
  json<TableAnswer>(`graphs/${encodeURIComponent(graph)}/table`, {
    method: 'POST',
    body: JSON.stringify(query),
    signal,
  });

export const fetchGraphs = () => json<GraphListing[]>('graphs');

export const fetchStartGraph = () => json<GraphListing>('graphs/start');

export const createGraph = (graph: NewGraph) =>
  json<GraphListing>('graphs', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(graph),
  });

export const fetchFolder = (path = '', { filter = '', series = false }: FolderQuery = {}) =>
  json<FolderListing>(`files?${new URLSearchParams({ path, filter, series: String(+series) })}`);

export async function fetchArrays(key: string, signal?: AbortSignal): Promise<ArrayBundle> {
  const response = await request(`bundles/${encodeURIComponent(key)}`, { signal });
  return decodeBundle(await response.arrayBuffer());
}

export const fetchMovies = () => json<MovieJob[]>('movies');

export const createMovie = (movie: NewMovie) =>
  json<MovieJob>('movies', { method: 'POST', body: JSON.stringify(movie) });

export const cancelMovie = (id: string) => request(`movies/${id}/cancel`, { method: 'POST' });

export const forgetMovie = (id: string) => request(`movies/${id}`, { method: 'DELETE' });

export const movieResultAddress = (id: string, index: number) => `/api/movies/${id}/results/${index}`;
