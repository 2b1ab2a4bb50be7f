import { ignoredItems } from '@meshwire/kernels';
import { type Centering, type Context, countOf, type Domain, isStructured, type Mesh, zoneDims } from '@meshwire/mesh';

/** A zone or node, as a user names it. */
export interface Seed {
  seed: number | number[];
  seedType: Centering;
  /** The file's domain that a number counts in. */
  domain: number;
  /** The variable of global numbers, where `seed` is one of those. */
  globalIds?: string;
}

export const describeSeed = (seed: Seed['seed']): string =>
  Array.isArray(seed) ? `[${seed.join(', ')}]` : String(seed);

export const seedRefusal = (seed: Seed['seed'], cause: string): Error =>
  new Error(`The parameter "seed" cannot be ${describeSeed(seed)}: ${cause}.`);

function itemAt(mesh: Mesh, seed: number[], centering: Centering): number {
  if (!isStructured(mesh)) throw seedRefusal(seed, 'only a structured mesh has indices, so give one number');
  const sizes = centering === 'node' ? mesh.dims : zoneDims(mesh);
  const [i, j, k = 0] = seed;
  if (seed.length < 3 && sizes[2] > 1) throw seedRefusal(seed, 'a 3D mesh needs three indices');
  if (seed.some((index, axis) => index >= sizes[axis]))
    throw seedRefusal(seed, `the mesh has ${sizes.join(' × ')} ${centering}s, counted from 0`);
  return i + sizes[0] * (j + sizes[1] * k);
}

function placesOf(value: number, list: Int32Array | Float32Array | Float64Array): number[] {
  const places = [];
  for (let at = list.indexOf(value); at >= 0; at = list.indexOf(value, at + 1)) places.push(at);
  return places;
}

async function itemsNamed(
  source: Domain,
  { seed, seedType, domain, globalIds }: Seed,
  context: Context,
): Promise<number[]> {
  const mesh = await context.get(source.mesh);
  const count = countOf(mesh, seedType);
  if (count === 0) return [];
  if (Array.isArray(seed)) return [itemAt(mesh, seed, seedType)];
  if (globalIds !== undefined) return placesOf(seed, (await context.get(source.variable(globalIds))).values);
  if (!source.originalIds) {
    if (seed >= count) throw seedRefusal(seed, `domain ${domain} has ${count} ${seedType}s, counted from 0`);
    return [seed];
  }
  const numbers = await context.get(source.originalIds(seedType));
  const homes = source.originalDomains && (await context.get(source.originalDomains(seedType)));
  const found = placesOf(seed, numbers).filter((item) => !homes || homes[item] === domain);
  // What an operator made has no number in the file, and goes by its place.
  return found.length === 0 && numbers[seed] === -1 ? [seed] : found;
}

/** The real items that the seed names in a domain: several, where an operator has cut its zone into pieces. */
export async function seedItems(source: Domain, seed: Seed, context: Context): Promise<number[]> {
  const ignored = await ignoredItems(source.mesh, seed.seedType, context);
  return (await itemsNamed(source, seed, context)).filter((item) => !ignored?.[item]);
}
