import {
  ChevronFirst,
  ChevronLast,
  ChevronLeft,
  ChevronRight,
  CircleDot,
  ChartGantt,
  History,
  Orbit,
  Play,
  SkipBack,
  SkipForward,
  Sunrise,
} from 'lucide-react';
import { togglePanel } from '../dock/layout.js';
import { currentDocument } from '../state/graph.js';
import { goToFrame, nearestKey, pause, stepFrames, togglePlay } from '../timeline/playback.js';
import { fadeIn, orbit, playAllStates } from '../timeline/starters.js';
import { toggle, useTimeline } from '../timeline/store.js';
import { frameCount, isTimelineOpen } from '../timeline/tracks.js';
import type { Commands } from './command.js';

const enabled = () => isTimelineOpen() && currentDocument().timeline !== undefined;

const toKey = (direction: 1 | -1) => ({
  enabled: () => isTimelineOpen() && nearestKey(direction) !== undefined,
  run: () => goToFrame(nearestKey(direction)!),
});

/** While a graph's timeline is open, these take the keys that otherwise move through the time states. */
export const timelineCommands = {
  timeline: {
    title: 'Timeline',
    icon: ChartGantt,
    shortcuts: ['T'],
    run: () => togglePanel('timeline'),
  },
  playMovie: {
    title: 'Play the movie',
    icon: Play,
    shortcuts: ['Space'],
    enabled,
    run: () => (useTimeline.getState().direction < 0 ? pause() : togglePlay(1)),
  },
  playBackwards: {
    title: 'Play backwards',
    icon: Play,
    shortcuts: ['Shift+Space'],
    enabled,
    run: () => togglePlay(-1),
  },
  previousFrame: { title: 'Previous frame', icon: ChevronLeft, shortcuts: [','], enabled, run: () => stepFrames(-1) },
  nextFrame: { title: 'Next frame', icon: ChevronRight, shortcuts: ['.'], enabled, run: () => stepFrames(1) },
  previousKey: { title: 'Previous key', icon: ChevronFirst, shortcuts: ['['], ...toKey(-1) },
  nextKey: { title: 'Next key', icon: ChevronLast, shortcuts: [']'], ...toKey(1) },
  firstFrame: { title: 'First frame', icon: SkipBack, enabled, run: () => goToFrame(0) },
  lastFrame: { title: 'Last frame', icon: SkipForward, enabled, run: () => goToFrame(frameCount() - 1) },
  autoKey: { title: 'Switch auto-key', icon: CircleDot, shortcuts: ['Shift+K'], run: () => toggle('autoKey') },
  orbit: { title: 'Orbit the camera', icon: Orbit, run: orbit },
  playAllStates: { title: 'Play all states', icon: History, run: playAllStates },
  fadeIn: { title: 'Fade in', icon: Sunrise, run: fadeIn },
} satisfies Commands;
