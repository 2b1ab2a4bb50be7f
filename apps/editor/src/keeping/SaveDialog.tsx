import { GRAPH_EXTENSION, messageOf } from '@meshwire/dataflow';
import { useState } from 'react';
import { UNTITLED } from '../actions/graphs.js';
import { saveTo } from '../actions/saving.js';
import { closeFileDialog, showFileDialog } from '../files/file-dialog.js';
import { FileBrowser } from '../library/FileBrowser.js';
import { currentDocument } from '../state/graph.js';
import { notifyOf } from '../state/output.js';
import { OutlinedButton, PrimaryButton } from '../ui/buttons.js';
import { Callout } from '../ui/Callout.js';
import { Dialog, DialogBody, DialogFooter } from '../ui/Dialog.js';
import { baseName, folderOf } from '../ui/format.js';
import { Input } from '../ui/inputs.js';
import { Faint } from '../ui/text.js';

const stemOf = (name: string) => name.replace(/(\.meshwire)?(\.json)?$/, '');

/** `path` is the graph's own file, where it has one. */
export function SaveDialog({ path }: { path?: string }) {
  const suggested = (currentDocument().name ?? UNTITLED).replace(/^\.+|[\\/:*?"<>|]/g, '_');
  const [name, setName] = useState(stemOf(path ? baseName(path) : suggested));
  const [folder, setFolder] = useState<string>();
  const [error, setError] = useState<string>();
  const stem = stemOf(name.trim());
  const submit = () => {
    if (/[\\/]|^\./.test(stem)) setError('A name cannot hold a slash or start with a dot. Choose the folder above.');
    else if (folder && stem)
      saveTo({ path: `${folder}/${stem}${GRAPH_EXTENSION}` }).catch((why) => setError(messageOf(why)));
  };
  return (
    <Dialog title="Save to file" height={520} onClose={closeFileDialog}>
      <FileBrowser
        start={path && folderOf(path)}
        only={`*${GRAPH_EXTENSION}`}
        onFolder={setFolder}
        onOpen={(file) => setName(stemOf(file.name))}
      />
      {error && <Callout level="error">{error}</Callout>}
      <DialogFooter>
        <Input
          autoFocus
          aria-label="File name"
          value={name}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setName(target.value)}
          onKeyDown={({ key }) => key === 'Enter' && submit()}
        />
        <Faint style={{ marginRight: 8 }}>{GRAPH_EXTENSION}</Faint>
        <OutlinedButton onClick={closeFileDialog}>Cancel</OutlinedButton>
        <PrimaryButton disabled={!folder || !stem} onClick={submit}>
          Save
        </PrimaryButton>
      </DialogFooter>
    </Dialog>
  );
}

const CONFLICTS = {
  other: 'exists already, and this graph is not the one that was opened from it or saved to it.',
  changed: 'has changed on disk since this graph was opened from it or saved to it.',
};

export function ConflictDialog({ path, conflict }: { path: string; conflict: keyof typeof CONFLICTS }) {
  return (
    <Dialog title={`Replace ${baseName(path)}?`} width={440} onClose={closeFileDialog}>
      <DialogBody style={{ overflowWrap: 'anywhere' }}>
        {path} {CONFLICTS[conflict]} What it holds would be lost.
      </DialogBody>
      <DialogFooter>
        <OutlinedButton onClick={closeFileDialog}>Cancel</OutlinedButton>
        <OutlinedButton autoFocus onClick={() => showFileDialog({ kind: 'save', path })}>
          Choose another name
        </OutlinedButton>
        <PrimaryButton onClick={() => void saveTo({ path, replace: true }).catch(notifyOf)}>Replace</PrimaryButton>
      </DialogFooter>
    </Dialog>
  );
}
