import { GRAPH_EXTENSION } from '@meshwire/dataflow';
import { startGraph } from '../actions/graphs.js';
import { ConflictDialog, SaveDialog } from '../keeping/SaveDialog.js';
import { VersionsDialog } from '../keeping/VersionsDialog.js';
import { FileBrowser } from '../library/FileBrowser.js';
import { Dialog } from '../ui/Dialog.js';
import { closeFileDialog, useFileDialog } from './file-dialog.js';
import { InformationDialog } from './InformationDialog.js';
import { LocateDialog } from './MissingData.js';

function OpenDialog() {
  return (
    <Dialog title="Open a graph file" height={520} onClose={closeFileDialog}>
      <FileBrowser only={`*${GRAPH_EXTENSION}`} onOpen={({ path }) => startGraph({ path })} />
    </Dialog>
  );
}

/** The one dialog about files that is open. */
export function FileDialogs() {
  const { shown } = useFileDialog();
  switch (shown?.kind) {
    case 'information':
      return <InformationDialog {...shown} />;
    case 'locate':
      return <LocateDialog {...shown} />;
    case 'open':
      return <OpenDialog />;
    case 'save':
      return <SaveDialog {...shown} />;
    case 'conflict':
      return <ConflictDialog {...shown} />;
    case 'versions':
      return <VersionsDialog />;
    case undefined:
      return null;
  }
}
