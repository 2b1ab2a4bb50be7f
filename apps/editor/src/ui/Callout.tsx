import type { OutputMessage } from '@meshwire/dataflow';
import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { styled } from 'styled-components';

const LEVELS = {
  info: { icon: Info, color: 'var(--text-faint)' },
  warning: { icon: TriangleAlert, color: 'var(--warning)' },
  error: { icon: CircleAlert, color: 'var(--danger)' },
};

export function LevelIcon({ level }: Pick<OutputMessage, 'level'>) {
  const { icon: Icon, color } = LEVELS[level];
  return <Icon role="img" aria-label={level} style={{ color, marginTop: 1.5 }} />;
}

const Box = styled.div`
  display: flex;
  gap: 8px;
  padding: 8px;
  border-radius: var(--radius);
  color: var(--text);
  overflow-wrap: anywhere;
  user-select: text;
`;

export function Callout({ level, children }: Pick<OutputMessage, 'level'> & { children: ReactNode }) {
  return (
    <Box role="note" style={{ background: `color-mix(in srgb, ${LEVELS[level].color} 11%, transparent)` }}>
      <LevelIcon level={level} />
      <p>{children}</p>
    </Box>
  );
}
