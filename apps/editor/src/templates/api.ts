import type { FitAnswer, FitRequest, GraphDocument, Template, TemplateChange } from '@meshwire/dataflow';
import { request } from '../server/api.js';

async function send<T>(method: string, route: string, body?: object, signal?: AbortSignal): Promise<T> {
  const init = { method, signal, headers: { 'content-type': 'application/json' }, body: body && JSON.stringify(body) };
  return (await (await request(`templates${route}`, init)).json()) as T;
}

const routeOf = (id: string) => `/${encodeURIComponent(id)}`;

export const fetchTemplates = () => send<Template[]>('GET', '');

export const postTemplate = (document: GraphDocument) => send<Template>('POST', '', { document });

export const patchTemplate = (id: string, change: TemplateChange) => send<Template>('PATCH', routeOf(id), change);

export const deleteTemplate = (id: string) => request(`templates${routeOf(id)}`, { method: 'DELETE' });

export const fetchFit = (asked: FitRequest, signal?: AbortSignal) => send<FitAnswer>('POST', '/fit', asked, signal);
