import { parentPort } from 'node:worker_threads';
import { serveJobs } from '@meshwire/engine/thread';
import '@meshwire/nodes/jobs';

if (parentPort) serveJobs(parentPort);
