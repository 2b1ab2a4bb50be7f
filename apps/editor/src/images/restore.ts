import { carriedGraph, carrierKindOf, GraphError, messageOf } from '@meshwire/dataflow';
import { switchToGraph } from '../actions/graphs.js';
import { createGraph } from '../server/api.js';
import { notify } from '../state/output.js';

/** Stores the graph that each PNG or MP4 carries, opens the first, and gives back the other files. */
export async function restoreFromPicture(files: File[]): Promise<File[]> {
  const others: File[] = [];
  const restored: string[] = [];
  for (const file of files) {
    // A folder cannot be read.
    if (!(await carrierKindOf(file).catch(() => undefined))) {
      others.push(file);
      continue;
    }
    try {
      const document = await carriedGraph(file);
      const name = document.name ? `${document.name} (from ${file.name})` : file.name;
      restored.push((await createGraph({ document: { ...document, name } })).id);
    } catch (error) {
      if (!(error instanceof GraphError)) throw error;
      notify(`Cannot restore a graph from "${file.name}". ${messageOf(error)}`);
    }
  }
  if (restored.length === 0) return others;
  await switchToGraph(restored[0]);
  return [];
}
