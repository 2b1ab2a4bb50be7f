import { hostname } from 'node:os';
import { type GraphListing, messageOf, type NewGraph } from '@meshwire/dataflow';
import { Refusal } from '../refusal.js';
import type { Home, ServerAddress } from './home.js';
import { LOOPBACK } from './listen.js';

export interface Wishes {
  files: string[];
  port?: number;
  /** Whether anything is asked for that only a new server could give. */
  needsOwnServer: boolean;
}

/** Has the server that already uses this home open the files. Gives their graph, or refuses with the reason. */
export async function joinRunning(
  home: Home,
  { host, port, pid }: ServerAddress,
  { files, port: wantedPort, needsOwnServer }: Wishes,
): Promise<GraphListing | undefined> {
  const refusal = (reason: string) =>
    new Refusal(
      `Meshwire is already running with the saved state in "${home.folder}" (process ${pid}, port ${port}). ` +
        `${reason} Stop it first, or set MESHWIRE_HOME to another folder.`,
    );
  if (host !== hostname()) throw refusal(`It is on another machine, ${host}.`);
  if (needsOwnServer || (wantedPort && wantedPort !== port)) {
    throw refusal('Its port, folders and threads cannot be changed while it runs.');
  }
  if (files.length === 0) return undefined;

  const response = await fetch(`http://${LOOPBACK}:${port}/api/graphs`, {
    method: 'POST',
    headers: { authorization: `Bearer ${home.token()}` },
    body: JSON.stringify({ paths: files } satisfies NewGraph),
  }).catch((error: unknown) => {
    throw refusal(`It does not answer: ${messageOf(error)}.`);
  });
  const answer = (await response.json()) as GraphListing & { message: string };
  if (response.ok) return answer;
  throw response.status === 403 ? refusal(answer.message) : new Refusal(answer.message);
}
