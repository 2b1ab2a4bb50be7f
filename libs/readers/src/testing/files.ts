import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Dataset } from '@meshwire/mesh';
import { testContext } from '@meshwire/mesh/testing';
import { afterAll } from 'vitest';
import { datasetOf } from '../dataset.js';
import { openDatabase } from '../open.js';

/** Gives a function that writes a file into a folder which is removed after the tests, and gives its path. */
export function scratchFolder(): (name: string, contents: string | Uint8Array) => string {
  const folder = mkdtempSync(join(tmpdir(), 'meshwire-readers-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name, contents) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
    return path;
  };
}

export async function openData(path: string, state = 0, context = testContext()): Promise<Dataset> {
  const opened = await (await openDatabase(path, context)).at(state);
  return datasetOf(opened, opened.snapshot.meshes[0], { source: path });
}

function plain(value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return [...(value as Float64Array)];
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, plain(member)]));
}

/** Every domain's mesh and variables, with plain arrays in place of typed ones. */
export async function readAll(path: string, state = 0, context = testContext()) {
  const data = await openData(path, state, context);
  const domains = [];
  for (let index = 0; index < data.info.domainCount; index++) {
    const domain = await data.domain(index, context);
    const mesh = plain(await context.get(domain.mesh));
    const values: [string, unknown][] = [];
    for (const { name } of data.info.variables)
      values.push([name, plain((await context.get(domain.variable(name))).values)]);
    domains.push({ mesh, values: Object.fromEntries(values) });
  }
  return domains;
}
