import type { NodeStatus } from '@meshwire/dataflow';
import { Check, CircleAlert, CircleDashed, LoaderCircle, type LucideIcon, TriangleAlert, Unplug } from 'lucide-react';
import { styled } from 'styled-components';
import { counted, formatDuration } from '../ui/format.js';
import { Line } from '../ui/text.js';
import { FOOTER_HEIGHT } from './geometry.js';

const Footer = styled.footer`
  position: relative;
  display: flex;
  flex: none;
  align-items: center;
  gap: 5px;
  height: ${FOOTER_HEIGHT}px;
  padding: 0 10px;
  color: var(--text-faint);
  font-size: var(--text-small);
  font-variant-numeric: tabular-nums;

  svg {
    width: 11px;
    height: 11px;
  }
  .lucide-loader-circle {
    animation: spin 0.9s linear infinite;
  }
  @keyframes spin {
    to {
      rotate: 1turn;
    }
  }
`;

const Progress = styled.div`
  position: absolute;
  bottom: 0;
  left: 6px;
  height: 2px;
  background: var(--accent);
  transition: width 150ms;
`;

/** Whether the failure is the node's own, and not that of one upstream. */
export const isAtFault = (status: NodeStatus | undefined, qualified: string): boolean =>
  status?.state === 'failed' && (status.failure?.node ?? qualified) === qualified;

function summaryOf(
  status: NodeStatus,
  qualified: string,
  awaits: string,
): [LucideIcon, color: string | undefined, text: string] {
  const { state, data, failure, progress, warnings } = status;
  switch (state) {
    case 'stale':
      return status.held
        ? [CircleDashed, 'var(--warning)', 'Waiting for Apply']
        : [CircleDashed, undefined, 'Out of date'];
    case 'running':
      return [
        LoaderCircle,
        'var(--accent)',
        typeof progress === 'number' ? `Running ${Math.round(progress * 100)}%` : 'Running',
      ];
    case 'unwired':
      return [
        Unplug,
        undefined,
        failure && failure.node !== qualified ? 'Waiting for its input' : `Waiting for ${awaits}`,
      ];
    case 'failed':
      return [CircleAlert, 'var(--danger)', isAtFault(status, qualified) ? 'Failed' : 'Its input failed'];
    case 'done': {
      const text = data ? counted(data.zones, 'zone') : 'Done';
      return warnings?.length || data?.zones === 0
        ? [TriangleAlert, 'var(--warning)', text]
        : [Check, 'var(--good)', text];
    }
  }
}

interface NodeStateProps {
  status: NodeStatus;
  qualified: string;
  /** What it lacks while it waits. */
  awaits?: string;
}

export function NodeState({ status, qualified, awaits = 'a wire' }: NodeStateProps) {
  const [Icon, color, text] = summaryOf(status, qualified, awaits);
  const { state, progress, milliseconds, warnings } = status;
  return (
    <Footer title={warnings?.join('\n')}>
      <Icon style={{ color }} />
      <Line>{text}</Line>
      {state === 'done' && typeof milliseconds === 'number' && formatDuration(milliseconds)}
      {state === 'running' && typeof progress === 'number' && (
        <Progress
          role="progressbar"
          aria-label="Progress"
          aria-valuenow={Math.round(progress * 100)}
          style={{ width: `calc((100% - 12px) * ${progress})` }}
        />
      )}
    </Footer>
  );
}
