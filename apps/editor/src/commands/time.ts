import { Play, StepBack, StepForward } from 'lucide-react';
import { pause, play, stepState, timeStates } from '../actions/time.js';
import { useWorkspace } from '../state/workspace.js';
import type { Commands } from './command.js';

const hasStates = () => timeStates().length > 1;

function step(by: number): void {
  pause();
  void stepState(by);
}

export const timeCommands = {
  previousState: { title: 'Previous state', icon: StepBack, shortcuts: [','], enabled: hasStates, run: () => step(-1) },
  nextState: { title: 'Next state', icon: StepForward, shortcuts: ['.'], enabled: hasStates, run: () => step(1) },
  play: {
    title: 'Play',
    icon: Play,
    shortcuts: ['Space'],
    enabled: hasStates,
    run: () => (useWorkspace.getState().playing ? pause() : play()),
  },
} satisfies Commands;
