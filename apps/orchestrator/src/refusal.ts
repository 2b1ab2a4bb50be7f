import type * as z from 'zod';

/** A request that cannot be met, with the reason in words for the user and the HTTP status that fits. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly status = 400,
  ) {
    super(message);
  }
}

/** Checks something that came from outside. `what` names it in the refusal. */
export function checked<T>(schema: z.ZodType<T>, value: unknown, what: string): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new Refusal(`The ${what} is malformed${path.length > 0 ? ` at ${path.join('.')}` : ''}. ${message}.`);
}
