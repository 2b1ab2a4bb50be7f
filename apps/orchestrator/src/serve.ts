import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { GraphListing } from '@meshwire/dataflow';
import { channelToChild, RemoteEngine } from '@meshwire/engine';
import type { App } from './app.js';
import { SupervisedEngine } from './engine/supervised-engine.js';
import { Refusal } from './refusal.js';
import { defaultHome, Home } from './startup/home.js';
import { joinRunning } from './startup/join-running.js';
import { listen, LOOPBACK } from './startup/listen.js';
import { type Places, placesOf } from './startup/places.js';
import { Gate } from './trust/gate.js';

const builtApp = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const ENGINE_ENTRY = builtApp('engine/dist/process.js');
const EDITOR_FOLDER = builtApp('editor/dist');

/** How long another server on the same home may take to start, or to stop. */
const WAIT_MILLISECONDS = 20_000;

export interface ServeOptions {
  /** Data files, graph files and folders. */
  paths?: string[];
  port?: number;
  roots?: string[];
  threads?: number;
}

export interface Serving {
  /** With the token. */
  url: string;
  /** For starting a browser with: it lets in one visitor, soon. */
  launchUrl: string;
  /** Absent where a server was running already, and has taken the paths. */
  close?: () => Promise<void>;
}

function addresses(port: number, gate: Gate, graph?: GraphListing): Serving {
  const address = (token: string) => `http://${LOOPBACK}:${port}/?token=${token}${graph ? `&graph=${graph.id}` : ''}`;
  return { url: address(gate.token), launchUrl: address(gate.ticket()) };
}

async function start(home: Home, { files, ...places }: Places, options: ServeOptions): Promise<Serving> {
  const { port, threads } = options;
  const startEngine = () => new RemoteEngine(channelToChild(ENGINE_ENTRY, { threads, roots: places.roots }));
  const engine = new SupervisedEngine(startEngine);
  let app: App | undefined;
  const close = async () => {
    await app?.close();
    await engine.close();
    home.release();
  };
  try {
    const gate = new Gate(home.token());
    const build = String(statSync(ENGINE_ENTRY, { throwIfNoEntry: false })?.mtimeMs);
    // Nest is slow to load, so the engine starts meanwhile.
    const { createApp } = await import('./app.js');
    app = await createApp({ ...places, home: home.folder, editorFolder: EDITOR_FOLDER, build }, gate, engine);
    const listening = await listen(app.server, port === undefined ? undefined : [port]);
    home.announce(listening);
    const graph = files.length > 0 ? await app.openFiles(files) : undefined;
    return { ...addresses(listening, gate, graph), close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Starts the editor's server, or hands the paths to the one that is running. Throws a `Refusal` where it cannot. */
export async function serve(options: ServeOptions = {}): Promise<Serving> {
  const { paths = [], roots = [], port, threads } = options;
  const home = new Home(defaultHome());
  const places = placesOf(home.folder, paths, roots);
  for (const deadline = Date.now() + WAIT_MILLISECONDS; Date.now() < deadline; await sleep(100)) {
    if (home.claim()) return start(home, places, options);
    const address = home.address();
    if (!address) continue;
    const needsOwnServer = roots.length > 0 || threads !== undefined || places.files.length < paths.length;
    const graph = await joinRunning(home, address, { files: places.files, port, needsOwnServer });
    return addresses(address.port, new Gate(home.token()), graph);
  }
  throw new Refusal(`Another Meshwire holds "${home.folder}". Stop it, or set MESHWIRE_HOME to another folder.`);
}
