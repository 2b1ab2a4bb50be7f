import { Pause } from 'lucide-react';
import { useSyncExternalStore } from 'react';
import { styled } from 'styled-components';
import { currentState, goToState, pause, previewState, timeStates } from '../actions/time.js';
import { CommandButton } from '../commands/CommandButton.js';
import { commands } from '../commands/registry.js';
import { watchEditor } from '../state/watch.js';
import { useWorkspace } from '../state/workspace.js';
import { formatState } from '../ui/format.js';
import { Slider } from '../ui/Slider.js';
import { Faint, Row } from '../ui/text.js';

const Readout = styled(Row)`
  flex: none;
  gap: 10px;
  min-width: 220px;
  margin-left: 14px;
  font-variant-numeric: tabular-nums;
`;

export function TimeBar() {
  const states = useSyncExternalStore(watchEditor, timeStates);
  const state = useSyncExternalStore(watchEditor, currentState);
  const playing = useWorkspace((workspace) => workspace.playing);
  const last = Math.max(0, states.length - 1);
  return (
    <Row role="group" aria-label="Time" style={{ flex: 1, gap: 0 }}>
      <CommandButton command={commands.previousState} />
      <CommandButton command={commands.play} {...(playing && { label: 'Pause', icon: Pause })} />
      <CommandButton command={commands.nextState} style={{ marginRight: 10 }} />
      <Slider
        label="Time state"
        integer
        value={state}
        range={[0, last]}
        onPreview={(to) => {
          pause();
          previewState(to);
        }}
        onChange={(to) => void goToState(to)}
      />
      <Readout>
        {last > 0 && `State ${state} / ${last}`}
        <Faint>{last > 0 ? formatState(states[state]) : 'No time series'}</Faint>
      </Readout>
    </Row>
  );
}
