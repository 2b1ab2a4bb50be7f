import { IMAGE_FORMATS, imageFormatOf, messageOf } from '@meshwire/dataflow';
import type { DrawOptions } from '@meshwire/render';
import { Copy, Printer } from 'lucide-react';
import { useEffect, useState } from 'react';
import { CommandBox } from '../export/CommandBox.js';
import { Setting, Toggle } from '../export/fields.js';
import { fileNameOf } from '../export/file-name.js';
import { FolderPicker } from '../export/FolderPicker.js';
import { WindowChoice } from '../export/WindowChoice.js';
import { fetchFolder } from '../server/api.js';
import { useDocument } from '../state/graph.js';
import { inform } from '../state/output.js';
import { OutlinedButton, PrimaryButton } from '../ui/buttons.js';
import { Callout } from '../ui/Callout.js';
import { Dialog, DialogBody, DialogFooter } from '../ui/Dialog.js';
import { baseName } from '../ui/format.js';
import { TextInput } from '../ui/inputs.js';
import { Select } from '../ui/Select.js';
import { Faint, Line, Row } from '../ui/text.js';
import { ImageFields } from './ImageFields.js';
import { Preview } from './Preview.js';
import { copyImage, downloadImages, drawImages, fetchReplaced, printImage, storeImages } from './saving.js';
import { type ImageSettings, renderCommand } from './settings.js';
import { closeImageDialog, openImageDialog, useImageDialog, useImageSettings } from './state.js';

const DESTINATIONS = [{ label: 'Download' }, { label: 'A folder where Meshwire runs' }];

const change = (part: Partial<ImageSettings>) => useImageSettings.setState(part);

/** One piece of work at a time, which ends with the dialog. */
function useWork() {
  const [running, setRunning] = useState<AbortController>();
  const [share, setShare] = useState(0);
  const [error, setError] = useState<string>();
  useEffect(() => () => running?.abort(), [running]);
  const run = (work: (options: DrawOptions) => Promise<void>) => {
    const life = new AbortController();
    setRunning(life);
    setShare(0);
    setError(undefined);
    work({ signal: life.signal, onProgress: setShare })
      .catch((cause: unknown) => life.signal.aborted || setError(messageOf(cause)))
      .finally(() => setRunning((current) => (current === life ? undefined : current)));
  };
  return { run, isRunning: running !== undefined, cancel: () => setRunning(undefined), share, error };
}

/** A name that is typed with an extension chooses the format. */
function rename(text: string): void {
  const format = imageFormatOf(text.trim());
  if (format) change({ format });
  useImageDialog.setState({ name: (format ? text.replace(/\.[^.]*$/, '') : text).trim() || undefined });
}

export function ImageDialog({ windows }: { windows: string[] }) {
  const settings = useImageSettings();
  const { format, toFolder, folder, family, columns } = settings;
  const graphName = useDocument(({ document }) => document.name);
  const stem = fileNameOf(useImageDialog(({ name }) => name) ?? graphName, 'image');
  const [extension] = IMAGE_FORMATS[format].extensions;
  const path = (toFolder && folder ? `${folder.replace(/[\\/]$/, '')}/` : '') + stem + extension;
  const { run, isRunning, cancel, share, error } = useWork();
  const [asked, setAsked] = useState<{ path: string; settings: ImageSettings; replaced: string[] }>();
  const replaced = asked?.path === path && asked.settings === settings ? asked.replaced : undefined;

  useEffect(() => {
    const start = ({ path: first }: { path: string }) =>
      useImageSettings.getState().folder || change({ folder: first });
    // Saving says what is wrong.
    if (toFolder && !folder) fetchFolder().then(start, () => undefined);
  }, [toFolder, folder]);

  async function save(options: DrawOptions): Promise<void> {
    const existing = toFolder && !replaced ? await fetchReplaced(path, settings) : [];
    if (existing.length > 0) return setAsked({ path, settings, replaced: existing });
    const images = await drawImages(windows, settings, options);
    if (toFolder) inform(`Saved ${(await storeImages(images, path, settings, !!replaced)).join(' and ')}`);
    else downloadImages(images, path);
    closeImageDialog();
  }

  async function copy(options: DrawOptions): Promise<void> {
    await copyImage(windows, settings, options);
    inform('The image is on the clipboard.');
  }

  return (
    <Dialog title="Save image" width={920} onClose={closeImageDialog}>
      <div style={{ display: 'flex', minHeight: 0, overflow: 'auto' }} inert={isRunning}>
        <Preview windows={windows} settings={settings} />
        <DialogBody style={{ minWidth: 340 }}>
          <WindowChoice
            chosen={windows}
            columns={columns}
            onChoose={openImageDialog}
            onColumns={(next) => change({ columns: next })}
          />
          <ImageFields />
          <Setting label="Name">
            <Row>
              <TextInput aria-label="Name" value={stem} onCommit={rename} />
              <Faint>{extension}</Faint>
            </Row>
          </Setting>
          <Setting label="Save to">
            <Select
              label="Save to"
              options={DESTINATIONS}
              chosen={Number(toFolder)}
              onChoose={(index) => change({ toFolder: index === 1 })}
            />
            {toFolder && (
              <>
                <Row>
                  <TextInput
                    aria-label="Folder"
                    title={folder}
                    value={folder}
                    onCommit={(text) => change({ folder: text.trim() })}
                  />
                  <FolderPicker onChoose={(chosen) => change({ folder: chosen })} />
                </Row>
                <Toggle
                  label="Number the files"
                  note="Nothing is replaced."
                  on={family}
                  onChange={(on) => change({ family: on })}
                />
              </>
            )}
          </Setting>
          <Setting label="Command">
            <CommandBox name={stem} commandFor={(file) => renderCommand(file, path, windows, settings)} />
          </Setting>
          <div role="alert">
            {error && <Callout level="error">{error}</Callout>}
            {replaced && <Callout level="warning">This replaces {replaced.map(baseName).join(' and ')}.</Callout>}
          </div>
        </DialogBody>
      </div>
      <DialogFooter>
        <OutlinedButton disabled={isRunning} onClick={() => run(copy)}>
          <Copy />
          Copy
        </OutlinedButton>
        <OutlinedButton disabled={isRunning} onClick={() => run((options) => printImage(windows, settings, options))}>
          <Printer />
          Print
        </OutlinedButton>
        <Line role="status" style={{ textAlign: 'right', color: 'var(--text-muted)' }}>
          {isRunning && `Drawing… ${Math.floor(100 * share)}%`}
        </Line>
        <OutlinedButton onClick={isRunning ? cancel : closeImageDialog}>Cancel</OutlinedButton>
        <PrimaryButton disabled={isRunning} onClick={() => run(save)}>
          {replaced ? 'Replace' : 'Save'}
        </PrimaryButton>
      </DialogFooter>
    </Dialog>
  );
}
