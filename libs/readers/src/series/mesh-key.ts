import { createHash } from 'node:crypto';
import { type Context, defineJob, derived, keyOf, type Lazy, type Mesh, type TypedArray } from '@meshwire/mesh';

const ITEMS_PER_PART = 1 << 20;

const hashItems = defineJob('hashItems', (array: TypedArray, { begin, end }) =>
  createHash('sha256').update(array.subarray(begin, end)).digest('base64'),
);

/** The value with a digest in place of each typed array. */
async function digested(value: unknown, context: Context): Promise<unknown> {
  if (typeof value !== 'object' || value === null) return value;
  if (ArrayBuffer.isView(value)) {
    const array = value as TypedArray;
    return [array.constructor.name, await context.parallel(hashItems, array, array.length, ITEMS_PER_PART)];
  }
  const members: unknown[] = [];
  for (const [name, member] of Object.entries(value)) members.push(name, await digested(member, context));
  return members;
}

/** The same mesh under a key of its contents, so that work on it carries over to other states where it is the same. */
export async function keyedByContent(mesh: Lazy<Mesh>, context: Context): Promise<Lazy<Mesh>> {
  const digest = derived(mesh, 'content key', async (value, task) => keyOf('mesh', await digested(value, task)));
  return { ...mesh, key: await context.get({ ...digest, borrowed: false }), compute: (task) => task.get(mesh) };
}
