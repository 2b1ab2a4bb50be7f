import { Worker } from 'node:worker_threads';
import { channelToParent, LocalEngine, type ProcessOptions, serveEngine } from '@meshwire/engine';
import { definitions } from '@meshwire/nodes';
import { inspect } from '@meshwire/nodes/inspect';

const THREAD_FILE = 'thread.js';

// Ctrl-C reaches the whole process group. The parent ends this process then, and must not take it for a crash.
process.on('SIGINT', () => {});

const channel = channelToParent();
const options = JSON.parse(process.argv[2]) as ProcessOptions;
const startWorker = () => new Worker(new URL(THREAD_FILE, import.meta.url));
await serveEngine(new LocalEngine(definitions, { ...options, startWorker, unlisted: [inspect] }), channel);
process.exit();
