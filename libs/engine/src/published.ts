import type { Lazy, Publishable } from '@meshwire/mesh';

/** Far more than the windows of an editor name at once. Each costs a closure, and no array. */
const MOST_REMEMBERED = 50_000;

/** The recipes for the arrays that scenes have named, so that a browser can ask for them by key. */
export class Published {
  private readonly recipes = new Map<string, Lazy<Publishable>>();

  add(arrays: Lazy<Publishable>): string {
    this.recipes.delete(arrays.key);
    this.recipes.set(arrays.key, arrays);
    for (const oldest of this.recipes.keys()) {
      if (this.recipes.size <= MOST_REMEMBERED) break;
      this.recipes.delete(oldest);
    }
    return arrays.key;
  }

  find(key: string): Lazy<Publishable> | undefined {
    return this.recipes.get(key);
  }
}
