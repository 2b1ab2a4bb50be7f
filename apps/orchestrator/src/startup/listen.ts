import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { messageOf } from '@meshwire/dataflow';
import { Refusal } from '../refusal.js';

export const LOOPBACK = '127.0.0.1';

/** Tried in turn, so that the address tends to be the same from day to day. Zero is any free port. */
const USUAL_PORTS = [...Array.from({ length: 10 }, (_, index) => 7340 + index), 0];

const CAUSES: Partial<Record<string, string>> = {
  EADDRINUSE: 'another program is using it',
  EACCES: 'permission is denied',
};

/** Listens on loopback, on the first of the ports that can be had, and gives that port. */
export async function listen(server: Server, ports: readonly number[] = USUAL_PORTS): Promise<number> {
  const [port, ...others] = ports;
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    if (others.length > 0) return listen(server, others);
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new Refusal(`Cannot listen on port ${port}: ${cause}. Choose another with --port, or leave that out.`);
  }
}
