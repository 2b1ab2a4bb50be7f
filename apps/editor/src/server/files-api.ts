import type {
  FileEntry,
  FileInformation,
  GraphDocument,
  GraphFile,
  GraphListing,
  GraphOverview,
  Relocation,
  SaveRequest,
  SaveResult,
  VersionListing,
} from '@meshwire/dataflow';
import { json, request } from './api.js';

const graph = (id: string, ...rest: string[]) => ['graphs', id, ...rest].map(encodeURIComponent).join('/');
const sending = (method: string, body: object = {}): RequestInit => ({ method, body: JSON.stringify(body) });

export const fetchInformation = (path: string, state: number, format = '', signal?: AbortSignal) =>
  json<FileInformation>(`files/contents?${new URLSearchParams({ path, state: String(state), format })}`, { signal });

export const fetchDropped = (drop: string, series: boolean) => json<FileEntry[]>(`uploads/${drop}?series=${+series}`);

export const fetchOverview = () => json<GraphOverview[]>('graphs/overview');

export const changeGraph = (id: string, change: { name?: string; deleted?: boolean }) =>
  request(graph(id), sending('PATCH', change));

export const eraseGraph = (id: string) => request(graph(id), { method: 'DELETE' });

export const copyGraph = (id: string) => json<GraphListing>(graph(id, 'copies'), sending('POST'));

export const fetchGraphFile = (id: string) => json<GraphFile>(graph(id, 'file'));

export const writeGraphFile = (id: string, save: SaveRequest) =>
  json<SaveResult>(graph(id, 'file'), sending('POST', save));

export const fetchVersions = (id: string) => json<VersionListing[]>(graph(id, 'versions'));

export const createVersion = (id: string, name: string) => request(graph(id, 'versions'), sending('POST', { name }));

export const fetchVersion = (id: string, version: string) => json<GraphDocument>(graph(id, 'versions', version));

export const eraseVersion = (id: string, version: string) =>
  request(graph(id, 'versions', version), { method: 'DELETE' });

export const reopenFiles = (id: string) => request(graph(id, 'reopen'), sending('POST'));

export const fetchMissing = (id: string) => json<string[]>(graph(id, 'missing'));

export const fetchRelocation = (id: string, from: string, to: string) =>
  json<Relocation>(graph(id, 'relocation'), sending('POST', { from, to }));
