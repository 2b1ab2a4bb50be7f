import { carriedGraph, GRAPH_EXTENSION, messageOf, parseDocument } from '@meshwire/dataflow';
import { openEntry } from '../actions/files.js';
import { startGraph } from '../actions/graphs.js';
import { fetchDropped } from '../server/files-api.js';
import { documentStore } from '../state/graph.js';
import { inform } from '../state/output.js';
import { usePreferences } from '../state/preferences.js';
import type { DroppedFile } from './dropped-files.js';
import { upload } from './upload.js';

const MOST_OPENED = 8;

export interface DropHandler {
  takes: (files: DroppedFile[]) => boolean;
  /** What it throws is shown to the user. */
  open: (files: DroppedFile[]) => Promise<void>;
}

const graphFile: DropHandler = {
  takes: (files) => files.length === 1 && /\.json$/i.test(files[0].name),
  async open([{ file }]) {
    try {
      const document = parseDocument(new Uint8Array(await file.arrayBuffer()));
      startGraph({ document: { name: file.name.replace(GRAPH_EXTENSION, ''), ...document } });
    } catch (cause) {
      throw new Error(`Cannot read the graph "${file.name}". ${messageOf(cause)}`, { cause });
    }
  },
};

/** A PNG or MP4 opens as the graph that it carries. */
const picture: DropHandler = {
  takes: (files) => files.length === 1 && /\.(png|mp4)$/i.test(files[0].name),
  async open([{ file }]) {
    const document = await carriedGraph(file).catch((cause: unknown) => {
      throw new Error(`Cannot restore a graph from "${file.name}". ${messageOf(cause)}`, { cause });
    });
    startGraph({ document: { ...document, name: document.name ? `${document.name} (from ${file.name})` : file.name } });
  },
};

/** A graph file among them opens, and finds the data that came with it. */
const anyFiles: DropHandler = {
  takes: () => true,
  async open(files) {
    if (files.length === 0) throw new Error('What was dropped holds no files.');
    const drop = await upload(files);
    if (!drop) return;
    const all = await fetchDropped(drop, usePreferences.getState().groupSeries);
    const entries = all.slice(0, all.at(0)?.kind === 'graph' ? 1 : MOST_OPENED);
    if (documentStore.state.getState().id === undefined) return startGraph({ paths: entries.map(({ path }) => path) });
    if (entries.length < all.length)
      inform(`Opened ${entries.length} of ${all.length}. All are under Files, in Uploads.`);
    for (const entry of entries) await openEntry(entry);
  },
};

/** What can be dropped from the desktop. The first that takes a drop has it. */
export const DROP_HANDLERS: DropHandler[] = [graphFile, picture, anyFiles];
