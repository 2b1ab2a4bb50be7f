import { defaultFps, FPS_RANGE, isVideoFormat, messageOf, movieCommand, withSuffix } from '@meshwire/dataflow';
import { useEffect, useState } from 'react';
import { styled } from 'styled-components';
import { create } from 'zustand';
import { timeStates } from '../actions/time.js';
import { fetchFolder } from '../server/api.js';
import { useDocument } from '../state/graph.js';
import { useStatuses } from '../state/statuses.js';
import { useWorkspace } from '../state/workspace.js';
import { OutlinedButton, PrimaryButton } from '../ui/buttons.js';
import { Callout } from '../ui/Callout.js';
import { Dialog, DialogFooter } from '../ui/Dialog.js';
import { baseName, counted } from '../ui/format.js';
import { TextInput } from '../ui/inputs.js';
import { Select } from '../ui/Select.js';
import { Faint, Line, Row, Stack } from '../ui/text.js';
import { CommandBox } from '../export/CommandBox.js';
import { type Draft, FIRST_DRAFT, settingsOf } from './draft.js';
import { fileNameOf } from '../export/file-name.js';
import { NumberField, Setting, Toggle } from '../export/fields.js';
import { FolderPicker } from '../export/FolderPicker.js';
import { useWindows, WindowChoice } from '../export/WindowChoice.js';
import { showMovies, startMovie } from './jobs.js';
import { OutputRows } from './OutputRows.js';

const EYES = [
  { label: 'Off', eye: undefined },
  { label: 'A movie for each eye', eye: 'both' },
  { label: 'Left eye', eye: 'left' },
  { label: 'Right eye', eye: 'right' },
] as const;

const Form = styled(Stack)`
  gap: 8px;
  padding: 12px;
  overflow-y: auto;

  hr {
    flex: none;
    border: 0;
    border-top: 1px solid var(--line);
  }
`;

/** It outlives the dialog, since a movie is seldom right the first time. */
const useDraft = create<Draft>(() => FIRST_DRAFT);
const change = (part: Partial<Draft>) => useDraft.setState(part);

/** The names in the draft's folder that start with `stem`. The orchestrator chooses the first folder. */
function useNamesIn(folder: string, stem: string): string[] {
  const [listed, setListed] = useState({ folder, names: [] as string[] });
  useEffect(() => {
    fetchFolder(folder, { filter: `${stem.replace(/\s/g, '?')}*` }).then(
      ({ path, entries }) => {
        if (!useDraft.getState().folder) change({ folder: path });
        if (useDraft.getState().folder === folder) setListed({ folder, names: entries.map(({ name }) => name) });
      },
      // Starting the movie says what is wrong with the folder.
      () => undefined,
    );
  }, [folder, stem]);
  return listed.folder === folder ? listed.names : [];
}

export function MovieDialog() {
  const draft = useDraft();
  const { timeline, name: graphName } = useDocument((state) => state.document);
  const states = useStatuses(() => timeStates().length);
  const enlarged = useWorkspace((workspace) => workspace.enlarged);
  const windows = useWindows();
  const existing = useNamesIn(draft.folder, fileNameOf(draft.name ?? graphName, 'movie'));
  const [attempt, setAttempt] = useState<{ draft: Draft; error?: string }>();

  const ids = windows.map(({ id }) => id);
  const chosen =
    [draft.windows, enlarged].map((list) => list.filter((id) => ids.includes(id))).find((list) => list.length > 0) ??
    ids.slice(0, 1);
  const name = fileNameOf(draft.name ?? graphName, 'movie');
  const settings = settingsOf({
    ...draft,
    name,
    windows: chosen,
    columns: chosen.length > 1 ? draft.columns : undefined,
  });
  const last = (timeline?.frames ?? Math.max(1, states)) - 1;
  const { start = 0, end = last, step = 1, fps = defaultFps(timeline), outputs } = draft;
  const frames = Math.max(0, Math.floor((end - start) / step) + 1);
  const frameLimits = { integer: true, minimum: 0, maximum: last };
  const replaced = settings.outputs
    .flatMap(({ path }) =>
      (draft.eye === 'both' ? ['-left', '-right'] : ['']).map((eye) => withSuffix(baseName(path), eye)),
    )
    .filter((file) => existing.includes(file));

  const close = () => showMovies(undefined);
  const begin = () => {
    setAttempt({ draft });
    startMovie(settings).catch((error: unknown) => setAttempt({ draft, error: messageOf(error) }));
  };

  return (
    <Dialog title="Export a movie" width={580} onClose={close}>
      <Form>
        <Setting label="Outputs">
          <OutputRows outputs={outputs} onChange={(all) => change({ outputs: all })} />
        </Setting>
        <Setting label="Name">
          <TextInput aria-label="Name" value={name} onCommit={(text) => change({ name: text.trim() || undefined })} />
        </Setting>
        <Setting label="Folder">
          <Row>
            <TextInput
              aria-label="Folder"
              title={draft.folder}
              value={draft.folder}
              onCommit={(text) => change({ folder: text.trim() })}
            />
            <FolderPicker onChoose={(folder) => change({ folder })} />
          </Row>
        </Setting>
        <hr />
        <Setting label={timeline ? 'Frames' : 'Time states'}>
          <Row style={{ gap: 6 }}>
            <NumberField
              label="Start"
              value={draft.start}
              fallback={0}
              limits={frameLimits}
              onChange={(start) => change({ start })}
            />
            <Faint>to</Faint>
            <NumberField
              label="End"
              value={draft.end}
              fallback={last}
              limits={frameLimits}
              onChange={(end) => change({ end })}
            />
            <Faint>in steps of</Faint>
            <NumberField
              label="Step"
              value={draft.step}
              fallback={1}
              limits={{ integer: true, minimum: 1 }}
              onChange={(step) => change({ step })}
            />
            <Faint>at</Faint>
            <NumberField
              label="Frames a second"
              value={draft.fps}
              fallback={defaultFps(timeline)}
              limits={{ minimum: FPS_RANGE[0], maximum: FPS_RANGE[1] }}
              onChange={(fps) => change({ fps })}
            />
            <Faint>a second</Faint>
          </Row>
        </Setting>
        <WindowChoice
          chosen={chosen}
          columns={draft.columns}
          onChoose={(ids) => change({ windows: ids })}
          onColumns={(columns) => change({ columns })}
        />
        <Setting label="Stereo">
          <div style={{ width: 180 }}>
            <Select
              label="Stereo"
              options={[...EYES]}
              chosen={EYES.findIndex(({ eye }) => eye === draft.eye)}
              onChoose={(index) => change({ eye: EYES[index].eye })}
            />
          </div>
        </Setting>
        <Setting label="Options">
          <div>
            <Toggle
              label="Hold the view"
              note="An unset view fits all frames, and stays put."
              on={draft.holdView}
              onChange={(holdView) => change({ holdView })}
            />
            <Toggle
              label="Hold colour limits"
              note="A colour means the same value in every frame."
              on={draft.holdLimits}
              onChange={(holdLimits) => change({ holdLimits })}
            />
            {outputs.some(({ format }) => format === 'mp4') && (
              <Toggle
                label="Include the graph"
                note="The MP4 can restore it, and shows its file paths."
                on={draft.carryGraph}
                onChange={(carryGraph) => change({ carryGraph })}
              />
            )}
            {outputs.some(({ format }) => !isVideoFormat(format)) && (
              <>
                <Toggle
                  label="Resume"
                  note="Keeps saved frames that would come out the same."
                  on={draft.resume}
                  onChange={(resume) => change({ resume })}
                />
                <Toggle
                  label="Transparent frames"
                  note="In image formats that can."
                  on={draft.transparent ?? false}
                  onChange={(transparent) => change({ transparent })}
                />
              </>
            )}
          </div>
        </Setting>
        <hr />
        <Setting label="Command">
          <CommandBox name={name} commandFor={(file) => movieCommand(file, settings)} />
        </Setting>
        {windows.length === 0 && (
          <Callout level="error">The graph has no window. Add one, and wire a plot into it.</Callout>
        )}
        {replaced.length > 0 && <Callout level="warning">This replaces {replaced.join(' and ')}.</Callout>}
        {attempt?.error && attempt.draft === draft && (
          <div role="alert">
            <Callout level="error">{attempt.error}</Callout>
          </div>
        )}
      </Form>
      <DialogFooter>
        <Line role="status" style={{ color: 'var(--text-muted)' }}>
          {frames > 0
            ? `${counted(frames, 'frame')} · ${Number((frames / fps).toFixed(1))} s`
            : 'The end is before the start.'}
        </Line>
        <OutlinedButton onClick={close}>Cancel</OutlinedButton>
        <PrimaryButton
          disabled={windows.length === 0 || frames === 0 || !draft.folder || (attempt && !attempt.error)}
          onClick={begin}
        >
          Export
        </PrimaryButton>
      </DialogFooter>
    </Dialog>
  );
}
