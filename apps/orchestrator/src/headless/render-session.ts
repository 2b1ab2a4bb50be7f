import type { ServerResponse } from 'node:http';
import { fileURLToPath } from 'node:url';
import { encodeRenderJob, type Engine, type RenderRequest } from '@meshwire/dataflow';
import { type Browser, launchBrowser } from './browser.js';
import { findBrowser } from './find-browser.js';
import { type PageServer, servePage } from './page-server.js';

const START_TIMEOUT_S = 120;
/** How long the browser's own account of its end is waited for, once the page has gone. */
const LAST_WORDS_MS = 500;

/** From the built entry, apps/orchestrator/dist/headless.js. */
const BUILT_PAGE = '../../editor/dist';

type Write = (piece: Uint8Array) => Promise<void> | void;

export interface RenderSessionOptions {
  /** Where the scenes' arrays come from. */
  engine: Pick<Engine, 'bundle'>;
  /** Fails the pictures in progress, with its reason. */
  signal?: AbortSignal;
  /** The built editor, if it is not the one beside this code. */
  pageFolder?: string;
}

/** One headless browser that draws any number of scenes, and keeps the arrays that they share. Always close it. */
export class RenderSession {
  private server?: PageServer;
  private browser?: Browser;
  private jobs?: ServerResponse;
  private readonly starting: Promise<void>;
  private readonly life = new AbortController();
  /** Each picture waits for the one before, and the first for the page. */
  private queue: Promise<unknown>;
  private lastId = 0;
  private write?: Write;
  private onAnswer?: (answer: Uint8Array | Error) => void;

  /** Starts the browser in the background. If that fails, so does every picture. */
  constructor({ engine, signal, pageFolder }: RenderSessionOptions) {
    const fail = (error: unknown) => this.life.abort(error);
    signal?.addEventListener('abort', () => fail(signal.reason), { signal: this.life.signal });
    if (signal?.aborted) fail(signal.reason);
    const tooSlow = new Error(`The browser did not open the render page within ${START_TIMEOUT_S} seconds.`);
    const timer = setTimeout(fail, START_TIMEOUT_S * 1000, tooSlow).unref();
    let onConnected = () => {};
    this.queue = this.unlessEnded(new Promise<void>((resolve) => (onConnected = resolve))).catch(() => undefined);

    const start = async () => {
      const program = await findBrowser();
      this.server = await servePage(pageFolder ?? fileURLToPath(new URL(BUILT_PAGE, import.meta.url)), {
        bundle: (key) => engine.bundle(key, this.life.signal),
        sentPiece: async (id, piece) => void (id === this.lastId && (await this.write?.(piece))),
        answered: (id, answer) => id === this.lastId && this.onAnswer?.(answer),
        connected: (stream) => {
          clearTimeout(timer);
          const crashed = new Error('The browser stopped drawing. It may have run out of memory.');
          this.jobs = stream.on('close', () => setTimeout(fail, LAST_WORDS_MS, crashed).unref());
          onConnected();
        },
      });
      this.life.signal.throwIfAborted();
      this.browser = await launchBrowser(program, this.server.launchUrl);
      void this.browser.ended.then(fail);
    };
    this.starting = start().catch(fail);
  }

  /** The bytes of an image file, or of a movie's next frame. A picture that fails leaves the session fit for the next. */
  async render(job: RenderRequest): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    await this.renderTo(job, (piece) => void pieces.push(piece));
    return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
  }

  /** The same bytes piece by piece, so that a large file is never in memory. */
  renderTo(job: RenderRequest, write: Write): Promise<void> {
    const done = this.queue.then(async () => {
      this.life.signal.throwIfAborted();
      this.write = write;
      this.jobs?.write(`data: ${encodeRenderJob({ ...job, id: ++this.lastId })}\n\n`);
      const answer = await this.unlessEnded(new Promise<Uint8Array | Error>((resolve) => (this.onAnswer = resolve)));
      if (answer instanceof Error) throw answer;
      await write(answer);
    });
    this.queue = done.catch(() => undefined);
    return done;
  }

  async close(): Promise<void> {
    this.life.abort(new Error('The render session is closed.'));
    await this.starting;
    const { browser, server } = this;
    this.browser = this.server = undefined;
    await Promise.all([browser?.close(), server?.close()]);
  }

  private unlessEnded<T>(work: Promise<T>): Promise<T> {
    const { signal } = this.life;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const end = () => reject(signal.reason as Error);
      signal.addEventListener('abort', end);
      void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', end));
    });
  }
}
