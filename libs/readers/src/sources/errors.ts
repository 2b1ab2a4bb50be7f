/** A fault in a file. Every reader's errors have this form: the file, the place where it is known, and the cause. */
export class ReadError extends Error {
  constructor(path: string, cause: string, place?: string) {
    super(`Cannot read "${path}"${place ? `, ${place}` : ''}: ${cause}.`);
  }
}

const MOST_QUOTED = 40;

/** Text from a file, fit for a message. */
export function quoted(text: string): string {
  const shown = text.slice(0, MOST_QUOTED).replace(/\p{Cc}/gu, '?');
  return `"${shown}${text.length > MOST_QUOTED ? '…' : ''}"`;
}
