import { basename, resolve } from 'node:path';
import { noSuch, Waiting } from '@meshwire/dataflow';
import { datasetOf, FORMATS, openDatabase } from '@meshwire/readers';
import * as z from 'zod';
import { DATA, defineNode, summarizeData } from '../define/node.js';
import { withMeta } from '../define/params.js';

export const database = defineNode({
  type: 'database',
  title: 'Database',
  category: 'source',
  summary: 'Reads a mesh and its variables from a file, or from a series of files.',
  aliases: ['open', 'file', 'reader', 'load', 'import'],
  outputs: [DATA],
  params: z.strictObject({
    path: withMeta(z.string(), { widget: 'path' })
      .optional()
      .describe('A file, a .visit list, or a pattern with * for a series.'),
    mesh: withMeta(z.string(), { widget: 'choice' }).optional().describe('The mesh to read. Left out, the first.'),
    state: withMeta(z.int().min(0), { widget: 'state' })
      .optional()
      .describe('The time state, counted from 0. Left out, it follows the clock.'),
    format: z
      .enum(FORMATS.map(({ name }) => name))
      .optional()
      .describe('The format of the file. Left out, it goes by the extension, and then by the content.'),
  }),
  async evaluate({ id, params, clock, directory, context }) {
    const { path } = params;
    if (!path) throw new Waiting('Choose a file to open: its "path" is not set.');
    const series = await openDatabase(resolve(directory, path), context, params.format);
    const pinned = clock.forced ? undefined : params.state;
    const state = pinned ?? Math.min(clock.state, series.stateCount - 1);
    const opened = await series.at(state);

    const { meshes } = opened.snapshot;
    const names = meshes.map(({ meshName }) => meshName);
    const mesh = params.mesh === undefined ? meshes.at(0) : meshes.find(({ meshName }) => meshName === params.mesh);
    if (!mesh)
      throw new Error(params.mesh === undefined ? `"${path}" holds no mesh.` : noSuch('mesh', params.mesh, names));

    const data = datasetOf(opened, mesh, { source: path, owner: id });
    const caption = [basename(path), names.length > 1 && mesh.meshName, series.stateCount > 1 && `state ${state}`];
    return {
      outputs: { data },
      caption: caption.filter(Boolean).join(' · '),
      resolved: {
        ...(params.mesh === undefined && { mesh: mesh.meshName }),
        ...(params.state === undefined && { state }),
      },
      choices: { mesh: names },
      summarize: async (scope) => ({ data: await summarizeData(data, scope) }),
    };
  },
});
