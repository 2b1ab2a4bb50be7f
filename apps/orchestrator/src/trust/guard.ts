import { randomBytes } from 'node:crypto';
import type { CookieOptions, RequestHandler, Response } from 'express';
import type { Gate } from './gate.js';

const YEAR_MILLISECONDS = 365 * 24 * 3600 * 1000;

export const COOKIE: CookieOptions = { httpOnly: true, sameSite: 'strict', maxAge: YEAR_MILLISECONDS };

const policy = (host: string, nonce: string) =>
  [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self' blob: data:",
    "font-src 'self'",
    // Some browsers do not count a WebSocket as 'self'. A policy cannot name an IPv6 address.
    `connect-src 'self'${host.startsWith('[') ? '' : ` ws://${host}`}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');

const lockedPage = (nonce: string) => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Meshwire</title>
<style nonce="${nonce}">
  :root { color-scheme: light dark; font: 16px/1.6 system-ui, sans-serif }
  body { max-width: 34rem; margin: 20vh auto 0; padding: 0 1.5rem }
  h1 { font-size: 1.4rem }
</style>
<h1>This browser needs Meshwire's token</h1>
<p>Open the address that <code>meshwire</code> printed in the terminal, with its <code>token=</code> part.
Once is enough: the browser remembers it.</p>
<p>To see that address again, run <code>meshwire</code> in another terminal.</p>
</html>
`;

/** The nonce that the response's content security policy allows styles with. */
export const nonceOf = (response: Response): string => response.locals.nonce as string;

/** Stands before every route and file. It also exchanges the token in an address for a cookie. */
export function guard(gate: Gate): RequestHandler {
  return (request, response, next) => {
    response.set({
      'Cache-Control': 'no-store',
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Resource-Policy': 'same-origin',
      'Referrer-Policy': 'same-origin',
      'X-Content-Type-Options': 'nosniff',
    });
    const misplaced = gate.placeRefusal(request.headers);
    if (misplaced) return void response.status(misplaced.status).json({ message: misplaced.message });

    const nonce = (response.locals.nonce = randomBytes(16).toString('hex'));
    response.set('Content-Security-Policy', policy(request.headers.host ?? '', nonce));
    const refusal = gate.tokenRefusal(request.headers);
    const query = new URLSearchParams(/\?(.*)/.exec(request.url)?.[1]);
    const offered = request.method === 'GET' && request.path === '/' ? query.get('token') : null;
    if (offered !== null && (gate.redeem(offered) || !refusal)) {
      query.delete('token');
      response.cookie(gate.cookieName, gate.token, COOKIE).redirect(query.size > 0 ? `/?${query.toString()}` : '/');
    } else if (!refusal) {
      next();
    } else if (request.path.startsWith('/api/')) {
      response.status(refusal.status).json({ message: refusal.message });
    } else {
      response.status(refusal.status).type('html').send(lockedPage(nonce));
    }
  };
}
