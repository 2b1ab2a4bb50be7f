import { FolderSearch, X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { styled } from 'styled-components';
import { storedGraphId } from '../actions/graphs.js';
import { FileBrowser } from '../library/FileBrowser.js';
import { fetchMissing, fetchRelocation } from '../server/files-api.js';
import { documentStore, useDocument } from '../state/graph.js';
import { inform, notifyOf } from '../state/output.js';
import { type Statuses, useStatuses } from '../state/statuses.js';
import { IconButton, OutlinedButton } from '../ui/buttons.js';
import { LevelIcon } from '../ui/Callout.js';
import { Dialog } from '../ui/Dialog.js';
import { baseName, counted, folderOf } from '../ui/format.js';
import { Line, Row } from '../ui/text.js';
import { closeFileDialog, showFileDialog } from './file-dialog.js';

const Banner = styled(Row)`
  flex: none;
  gap: 8px;
  padding: 5px 8px 5px 14px;
  border-bottom: 1px solid var(--line);
  background: color-mix(in srgb, var(--warning) 11%, transparent);
`;

const Explanation = styled.p`
  padding: 12px 12px 4px;
  color: var(--text-muted);
  overflow-wrap: anywhere;
`;

async function relocate(from: string, to: string): Promise<void> {
  const { changes, count } = await fetchRelocation(await storedGraphId(), from, to);
  closeFileDialog();
  if (!(await documentStore.edit({ label: `Locate ${baseName(from).slice(0, 100)}`, changes }))) return;
  if (count > 1) inform(`Found ${baseName(from)}, and mended ${counted(count - 1, 'other path')} that moved with it.`);
}

export function LocateDialog({ path }: { path: string }) {
  return (
    <Dialog title={`Where is ${baseName(path)}?`} height={560} onClose={closeFileDialog}>
      <Explanation>
        It was in {folderOf(path)}. Choose it below, and the files that moved with it are found too.
      </Explanation>
      <FileBrowser onOpen={(file) => void relocate(path, file.path).catch(notifyOf)} />
    </Dialog>
  );
}

const faultsIn = (statuses: Statuses) =>
  [...statuses]
    .flatMap(([id, { failure }]) => (failure?.kind === 'error' && failure.node === id ? failure.message : []))
    .join('\n');

/** Asks where data went that is not where the graph says. */
export function MissingData() {
  const faults = useStatuses(faultsIn);
  const connected = useDocument((state) => state.connected);
  const [missing, setMissing] = useState<string[]>([]);
  const [dismissed, setDismissed] = useState<string>();
  // A file that goes or comes back changes some node's error, so there is no need to ask in between.
  useEffect(() => {
    let isCurrent = connected;
    const ask = async () => {
      const paths = await fetchMissing(await storedGraphId());
      if (isCurrent) setMissing(paths);
    };
    // The nodes show their errors whether or not this is answered.
    if (connected) ask().catch(() => {});
    return () => void (isCurrent = false);
  }, [faults, connected]);

  const [path] = missing;
  if (missing.length === 0 || dismissed === missing.join()) return null;
  return (
    <Banner role="region" aria-label="Missing data">
      <LevelIcon level="warning" />
      <Line title={missing.join('\n')} style={{ flex: '0 1 auto' }}>
        <b style={{ fontWeight: 600 }}>{baseName(path)}</b> cannot be found in {folderOf(path)}
        {missing.length > 1 && `, and ${counted(missing.length - 1, 'more file')} cannot be found either`}. Has the data
        moved?
      </Line>
      <OutlinedButton style={{ marginRight: 'auto' }} onClick={() => showFileDialog({ kind: 'locate', path })}>
        <FolderSearch />
        Locate…
      </OutlinedButton>
      <IconButton label="Not now" icon={X} onClick={() => setDismissed(missing.join())} />
    </Banner>
  );
}
