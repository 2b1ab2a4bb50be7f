import { resolve } from 'node:path';
import type { StateInfo, SubsetInfo, VariableInfo } from '@meshwire/mesh';
import { type MeshOutline, openDatabase, variablesByName } from '@meshwire/readers';
import * as z from 'zod';
import { defineNode } from '../define/node.js';

export interface MeshContents extends Partial<MeshOutline> {
  name: string;
  domains: number;
  variables: VariableInfo[];
  subsets: SubsetInfo[];
}

/** What a file holds. The meshes are those of `state`. */
export interface FileContents {
  path: string;
  meshes: MeshContents[];
  state: number;
  states: StateInfo[];
}

/** Lists a file's contents without reading bulk data. It is no part of the catalogue. */
export const inspect = defineNode({
  type: 'inspect',
  title: 'Info',
  category: 'query',
  summary: 'Lists the meshes, variables, subsets and time states of a file.',
  params: z.strictObject({ path: z.string(), state: z.int().min(0).default(0), format: z.string().optional() }),
  async evaluate({ params: { path, state, format }, directory, context }) {
    const series = await openDatabase(resolve(directory, path), context, format);
    const { snapshot, states } = await series.at(state);
    const meshes = snapshot.meshes.map((mesh) => ({
      name: mesh.meshName,
      ...mesh.outline,
      domains: mesh.domainCount,
      variables: [...variablesByName(mesh)].map(([name, info]) => ({ ...info, name })),
      subsets: mesh.subsets,
    }));
    return { result: { path, meshes, state, states } satisfies FileContents };
  },
});
