import { useEffect } from 'react';
import { timelineCommands } from '../commands/timeline.js';
import { showPanel, useDock } from '../dock/layout.js';
import { useDocument } from '../state/graph.js';
import { Button } from '../ui/buttons.js';
import { useTimeline } from './store.js';

/** It also opens the panel for a graph that has keys, and when the first is set. */
export function TimelineButton() {
  const isOpen = useDock(({ shown }) => shown.includes('timeline'));
  const isDocked = useDock(({ open }) => open.length > 0);
  const hasTracks = useDocument(({ document }) => document.timeline?.tracks !== undefined);
  const autoKey = useTimeline((state) => state.autoKey);
  useEffect(() => {
    if (hasTracks && isDocked) showPanel('timeline');
  }, [hasTracks, isDocked]);

  const { title, icon: Icon, run } = timelineCommands.timeline;
  return (
    <Button aria-label={title} aria-pressed={isOpen} onClick={run}>
      <Icon />
      {title}
      {autoKey && <span style={{ color: 'var(--danger)' }}>● Auto-key</span>}
    </Button>
  );
}
