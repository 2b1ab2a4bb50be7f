import type { NodeCategory, SocketType } from '@meshwire/dataflow';
import {
  AppWindow,
  Boxes,
  CircleHelp,
  Database,
  Hash,
  type LucideIcon,
  Palette,
  Scissors,
  Share,
  Sigma,
  Type,
} from 'lucide-react';

export interface CategoryLook {
  heading: string;
  color: string;
  icon: LucideIcon;
}

/** In the palette's order. */
export const CATEGORIES: Record<NodeCategory, CategoryLook> = {
  source: { heading: 'Sources', color: 'var(--teal)', icon: Database },
  operator: { heading: 'Operators', color: 'var(--blue)', icon: Scissors },
  plot: { heading: 'Plots', color: 'var(--amber)', icon: Palette },
  window: { heading: 'Windows', color: 'var(--violet)', icon: AppWindow },
  annotation: { heading: 'Annotations', color: 'var(--pink)', icon: Type },
  query: { heading: 'Queries', color: 'var(--green)', icon: Sigma },
  value: { heading: 'Values', color: 'var(--slate)', icon: Hash },
  export: { heading: 'Export', color: 'var(--pink)', icon: Share },
  group: { heading: 'Groups', color: 'var(--slate)', icon: Boxes },
};

const UNKNOWN: CategoryLook = { heading: 'Unknown', color: 'var(--slate)', icon: CircleHelp };

export const lookOf = (category: NodeCategory | undefined): CategoryLook =>
  (category && CATEGORIES[category]) ?? UNKNOWN;

const SOCKET_COLORS: Record<SocketType, string> = {
  data: 'var(--blue)',
  plot: 'var(--amber)',
  annotation: 'var(--pink)',
  light: 'var(--teal)',
  link: 'var(--violet)',
  value: 'var(--green)',
};

export const socketColor = (type: SocketType | undefined): string => (type ? SOCKET_COLORS[type] : 'var(--slate)');
