import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { messageOf, RENDER_ROUTES } from '@meshwire/dataflow';

export interface PageHandlers {
  bundle(key: string): Promise<Uint8Array | undefined>;
  /** The page has loaded, and listens to this event stream. */
  connected(stream: ServerResponse): void;
  /** The page waits for this before it sends more. */
  sentPiece(id: number, piece: Uint8Array): Promise<void>;
  answered(id: number, answer: Uint8Array | Error): void;
}

export interface PageServer {
  /** Leads to the page, once. Other users can read a browser's arguments, so this is not the page's own secret. */
  launchUrl: string;
  close(): Promise<void>;
}

const HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Cache-Control': 'no-store',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript'],
  ['.css', 'text/css'],
  ['.woff2', 'font/woff2'],
]);

/** The page's scripts and fonts. They are the same for everyone, so they need no token. */
const ASSET = /^\/assets\/[\w-][\w.-]*\.(js|css|woff2)$/;

const secret = () => randomBytes(24).toString('hex');

/** Serves the render page in `folder`, its arrays and its jobs to one browser, on loopback. */
export async function servePage(folder: string, handlers: PageHandlers): Promise<PageServer> {
  const page = await readFile(join(folder, 'render.html')).catch((cause: unknown) => {
    throw new Error(`The render page is missing from "${folder}". Run "npm run build".`, { cause });
  });
  const base = `/${secret()}/`;
  let launchPath: string | undefined = `/${secret()}`;

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const { url = '', method } = request;
    const send = (status: number, body?: Uint8Array | string, type = 'text/plain; charset=utf-8') =>
      response.writeHead(status, { ...HEADERS, 'Content-Type': type }).end(body);
    const after = (route: string, wanted: string) =>
      method === wanted && url.startsWith(base + route) ? url.slice(base.length + route.length) : undefined;

    if (request.headers.host !== host) return send(403, 'Wrong host.');
    if (url === launchPath) {
      launchPath = undefined;
      return response.writeHead(303, { ...HEADERS, Location: base }).end();
    }
    if (after('', 'GET') === '') return send(200, page, TYPES.get('.html'));
    if (after(RENDER_ROUTES.jobs, 'GET') === '') {
      response.writeHead(200, { ...HEADERS, 'Content-Type': 'text/event-stream' }).flushHeaders();
      return handlers.connected(response);
    }
    const key = after(RENDER_ROUTES.bundle, 'GET');
    if (key !== undefined) {
      const bundle = await handlers.bundle(decodeURIComponent(key));
      return bundle ? send(200, bundle, 'application/octet-stream') : send(404, `The engine has no arrays "${key}".`);
    }
    const job = after(RENDER_ROUTES.piece, 'POST');
    if (job) {
      await handlers.sentPiece(Number(job), await buffer(request));
      return send(204);
    }
    const [drawn, failed] = [after(RENDER_ROUTES.image, 'POST'), after(RENDER_ROUTES.failure, 'POST')];
    if (drawn ?? failed) {
      const body = await buffer(request);
      handlers.answered(Number(drawn ?? failed), drawn ? body : new Error(body.toString()));
      return send(204);
    }
    const asset = ASSET.test(url) && (await readFile(join(folder, url)).catch(() => undefined));
    return asset ? send(200, asset, TYPES.get(extname(url))) : send(404, 'Not found.');
  }

  const server = createServer((request, response) => {
    respond(request, response).catch((error: unknown) => {
      if (!response.headersSent) response.writeHead(500, HEADERS);
      response.end(messageOf(error));
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    launchUrl: `http://${host}${launchPath}`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
