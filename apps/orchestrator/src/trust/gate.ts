import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { Refusal } from '../refusal.js';

const LOOPBACK = String.raw`(localhost|127\.0\.0\.1|\[::1\])(:\d{1,5})?`;
const LOOPBACK_HOST = new RegExp(`^${LOOPBACK}$`, 'i');
const LOOPBACK_ORIGIN = new RegExp(`^https?://${LOOPBACK}$`, 'i');

const TICKET_MILLISECONDS = 120_000;

const digest = (text: string) => createHash('sha256').update(text).digest();

/** Digests have one length, so the time taken tells nothing of the secret. */
const isSame = (given: string, secret: string) => timingSafeEqual(digest(given), digest(secret));

/** Decides who is let in, for HTTP and sockets alike. */
export class Gate {
  /** Cookies ignore ports, so each token has a name of its own. */
  readonly cookieName: string;
  private readonly usedTickets = new Set<string>();

  constructor(readonly token: string) {
    this.cookieName = `meshwire-${this.sign('cookie').slice(0, 12)}`;
  }

  /** Turns away other sites' pages, and those that reach loopback under a name of their own. */
  placeRefusal({ host = '', origin }: IncomingHttpHeaders): Refusal | undefined {
    if (!LOOPBACK_HOST.test(host)) return new Refusal('Meshwire answers only as localhost, 127.0.0.1 or [::1].', 403);
    if (origin === undefined || LOOPBACK_ORIGIN.test(origin)) return undefined;
    return new Refusal('Meshwire does not answer pages of other sites.', 403);
  }

  tokenRefusal({ authorization = '', cookie = '' }: IncomingHttpHeaders): Refusal | undefined {
    const prefix = `${this.cookieName}=`;
    const cookies = cookie.split(/;\s*/).filter((one) => one.startsWith(prefix));
    const offered = [
      /^Bearer +(.*)$/i.exec(authorization)?.[1] ?? '',
      ...cookies.map((one) => one.slice(prefix.length)),
    ];
    if (offered.some((one) => isSame(one, this.token))) return undefined;
    return new Refusal('The token is missing or wrong. It is in the address that the meshwire command prints.', 401);
  }

  /** Stands in for the token once, and briefly: other users can read the command line that starts a browser. */
  ticket(expiry = Date.now() + TICKET_MILLISECONDS): string {
    return `${expiry}.${this.sign(`ticket ${expiry}`)}`;
  }

  /** Whether what an address holds, the token or a ticket, earns the cookie. */
  redeem(given: string): boolean {
    if (isSame(given, this.token)) return true;
    const expiry = Number.parseInt(given);
    if (!(expiry > Date.now()) || !isSame(given, this.ticket(expiry)) || this.usedTickets.has(given)) return false;
    this.usedTickets.add(given);
    return true;
  }

  private sign(text: string): string {
    return createHmac('sha256', this.token).update(text).digest('hex');
  }
}
