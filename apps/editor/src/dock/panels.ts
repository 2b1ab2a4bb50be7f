import type { ComponentType } from 'react';
import { FilesPanel } from '../files/FilesPanel.js';
import { Inspector } from '../inspector/Inspector.js';
import { Palette } from '../library/Palette.js';
import { OutputActions, OutputPanel } from '../shell/Output.js';
import { ValuesPanel } from '../table/ValuesPanel.js';
import { Gallery } from '../templates/Gallery.js';
import { TimelinePanel } from '../timeline/TimelinePanel.js';

export interface Panel {
  title: string;
  /** Where it opens, until the user moves it. */
  side: 'left' | 'right' | 'below';
  /** Mounted while it is in sight, in a flex column that fills the panel. */
  Body: ComponentType;
  /** Buttons beside its tab. */
  Actions?: ComponentType;
  /** The default layout has it. */
  startsOpen?: boolean;
  /** Its body begins with a header, so while it stands alone its tab is just a grip. */
  hasHeader?: boolean;
}

const panels = {
  files: { title: 'Files', side: 'left', Body: FilesPanel, startsOpen: true },
  nodes: { title: 'Nodes', side: 'left', Body: Palette, startsOpen: true },
  templates: { title: 'Templates', side: 'left', Body: Gallery, startsOpen: true },
  inspector: { title: 'Inspector', side: 'right', Body: Inspector, startsOpen: true, hasHeader: true },
  values: { title: 'Values', side: 'below', Body: ValuesPanel },
  timeline: { title: 'Timeline', side: 'below', Body: TimelinePanel, hasHeader: true },
  output: { title: 'Output', side: 'below', Body: OutputPanel, Actions: OutputActions },
} satisfies Record<string, Panel>;

export type PanelId = keyof typeof panels;

/** A new panel is one line above. `showPanel` and `togglePanel` open it, and the Panels menu lists it. */
export const PANELS: ReadonlyMap<string, Panel> = new Map(Object.entries(panels));
