import { isObject, type JsonObject } from '../json.js';
import { FORMAT_VERSION } from './document.js';
import { GraphError } from './schema.js';

export type Migration = (document: JsonObject) => JsonObject;

/** By the version that each one upgrades from. A change of format adds one, and raises `FORMAT_VERSION`. */
const MIGRATIONS: Readonly<Partial<Record<number, Migration>>> = {};

export function migrate(value: unknown, migrations = MIGRATIONS, current: number = FORMAT_VERSION): JsonObject {
  if (!isObject(value) || typeof value.meshwire !== 'number') {
    throw new GraphError('It is not a Meshwire graph: it lacks the format version, "meshwire".');
  }
  if (value.meshwire > current) {
    throw new GraphError(
      `It has format version ${value.meshwire}, and this Meshwire reads up to ${current}. Update Meshwire.`,
    );
  }
  let document = value;
  for (let version = value.meshwire; version !== current; version++) {
    const migration = migrations[version];
    if (!migration) throw new GraphError(`There is no format version ${version}.`);
    document = { ...migration(document), meshwire: version + 1 };
  }
  return document;
}
