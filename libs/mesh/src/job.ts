/**
 * Work that any thread can do one part of. `args` reach each thread as a structured clone: arrays from
 * `Context.allocate` are shared, and all else is copied. A part should take a few milliseconds, since cancelling and
 * progress happen between parts, and results must not depend on which thread runs which part, or in what order.
 */
export interface Job<Args, Result> {
  readonly name: string;
  readonly run: (args: Args, part: Part) => Result;
}

/** The items from `begin` up to `end`. */
export interface Part {
  index: number;
  begin: number;
  end: number;
}

const jobs = new Map<string, Job<never, unknown>>();

/** Call it at the top level of a module that the thread entry imports: threads find a job by its name. */
export function defineJob<Args, Result = void>(name: string, run: Job<Args, Result>['run']): Job<Args, Result> {
  if (jobs.has(name)) throw new Error(`Two jobs are named "${name}".`);
  const job = { name, run };
  jobs.set(name, job);
  return job;
}

export function jobNamed(name: string): Job<never, unknown> {
  const job = jobs.get(name);
  if (!job) throw new Error(`The job "${name}" is not loaded in this thread.`);
  return job;
}

export const partCount = (items: number, itemsPerPart: number): number => Math.ceil(items / itemsPerPart);

export function partAt(index: number, items: number, itemsPerPart: number): Part {
  return { index, begin: index * itemsPerPart, end: Math.min(items, (index + 1) * itemsPerPart) };
}
