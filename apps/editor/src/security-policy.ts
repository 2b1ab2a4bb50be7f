import * as z from 'zod';

/** What a style element needs to pass the page's content security policy. */
export const styleNonce = document.querySelector<HTMLMetaElement>('meta[property="csp-nonce"]')?.nonce;

// Both styled-components and the scroll lock inside Radix look for the nonce under this name.
Object.assign(globalThis, { __webpack_nonce__: styleNonce });

// Even zod's probe for `eval` is reported as a violation.
z.config({ jitless: true });
