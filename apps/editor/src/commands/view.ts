import { Network, PanelsTopLeft, Scan, SquareTerminal, ZoomIn, ZoomOut } from 'lucide-react';
import { arrangeAll } from '../actions/layout.js';
import { viewport } from '../canvas/viewport.js';
import { resetLayout, togglePanel } from '../dock/layout.js';
import type { Commands } from './command.js';
import { hasNodes } from './nodes.js';

export const viewCommands = {
  arrange: { title: 'Arrange nodes', icon: Network, shortcuts: ['L'], enabled: hasNodes, run: arrangeAll },
  fit: { title: 'Fit the graph', icon: Scan, shortcuts: ['F'], enabled: hasNodes, run: () => viewport.fit() },
  zoomIn: { title: 'Zoom in', icon: ZoomIn, shortcuts: ['+', '='], run: () => viewport.zoomBy(1.25) },
  zoomOut: { title: 'Zoom out', icon: ZoomOut, shortcuts: ['-'], run: () => viewport.zoomBy(0.8) },
  output: { title: 'Output', icon: SquareTerminal, run: () => togglePanel('output') },
  resetLayout: { title: 'Reset the layout', icon: PanelsTopLeft, run: resetLayout },
} satisfies Commands;
