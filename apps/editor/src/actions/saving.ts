import { changesBetween, type SaveRequest, type VersionListing } from '@meshwire/dataflow';
import { showFileDialog } from '../files/file-dialog.js';
import { fetchGraphFile, fetchVersion, writeGraphFile } from '../server/files-api.js';
import { rememberFolder } from '../state/browsing.js';
import { currentDocument, documentStore } from '../state/graph.js';
import { inform } from '../state/output.js';
import { folderOf } from '../ui/format.js';
import { storedGraphId } from './graphs.js';

/** Writes the graph to a file, or asks first where that would lose what the file holds. */
export async function saveTo(request: SaveRequest): Promise<void> {
  const { path, conflict } = await writeGraphFile(await storedGraphId(), request);
  showFileDialog(conflict && { kind: 'conflict', path, conflict });
  if (conflict) return;
  rememberFolder(folderOf(path));
  inform(`Saved to ${path}`);
}

export async function saveAs(): Promise<void> {
  showFileDialog({ kind: 'save', ...(await fetchGraphFile(await storedGraphId())) });
}

/** Saves to the graph's own file. One that has none asks for a name. */
export async function save(): Promise<void> {
  const { path } = await fetchGraphFile(await storedGraphId());
  if (path) await saveTo({ path });
  else showFileDialog({ kind: 'save' });
}

/** One step to undo. The graph keeps its name. */
export async function restoreVersion({ id, name }: VersionListing): Promise<void> {
  const version = await fetchVersion(await storedGraphId(), id);
  const now = currentDocument();
  // Whole sections, since the order of parameters and of sockets counts too.
  const changes = changesBetween(now, { ...version, name: now.name }, 1);
  if (!(await documentStore.edit({ label: `Restore “${name.slice(0, 100)}”`, changes }))) return;
  inform(changes.length > 0 ? `Restored “${name}”. Undo takes that back.` : `The graph is as in “${name}” already.`);
}
