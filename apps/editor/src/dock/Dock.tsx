import 'dockview-react/dist/styles/dockview.css';
import './dock.css';
import {
  DockviewReact,
  type DockviewTheme,
  type IDockviewHeaderActionsProps,
  type IDockviewPanelHeaderProps,
  type IDockviewPanelProps,
} from 'dockview-react';
import { GripVertical, X } from 'lucide-react';
import { styled } from 'styled-components';
import { WorkArea } from '../shell/WorkArea.js';
import { IconButton } from '../ui/buttons.js';
import { Row } from '../ui/text.js';
import { attachDock, useDock } from './layout.js';
import { PANELS } from './panels.js';
import { WORK } from './sizes.js';

const Frame = styled.div`
  flex: 1;
  min-height: 0;
  isolation: isolate;
`;

const Column = styled.div`
  display: flex;
  flex-direction: column;
  height: 100%;
`;

function PanelBody({ api }: IDockviewPanelProps) {
  const Body = PANELS.get(api.id)?.Body;
  const isShown = useDock(({ shown }) => shown.includes(api.id));
  return <Column>{Body && isShown && <Body />}</Column>;
}

const Work = () => (
  <Column style={{ flexDirection: 'row' }}>
    <WorkArea />
  </Column>
);

function Tab({ api }: IDockviewPanelHeaderProps) {
  const panel = PANELS.get(api.id);
  return (
    <div className="dock-tab" data-has-header={panel?.hasHeader}>
      {panel?.hasHeader && <GripVertical />}
      <span>{panel?.title}</span>
    </div>
  );
}

function HeaderActions({ activePanel }: IDockviewHeaderActionsProps) {
  const panel = activePanel && PANELS.get(activePanel.id);
  if (!panel) return null;
  const { title, Actions, startsOpen, hasHeader } = panel;
  return (
    <Row style={{ height: '100%', gap: 0, paddingRight: 6 }}>
      {Actions && <Actions />}
      {!startsOpen && !hasHeader && (
        <IconButton label={`Close the ${title.toLowerCase()}`} icon={X} onClick={() => activePanel.api.close()} />
      )}
    </Row>
  );
}

const COMPONENTS = { panel: PanelBody, [WORK]: Work };
const THEME: DockviewTheme = { name: 'meshwire', className: 'dock', dndPanelOverlay: 'group', dndTabIndicator: 'line' };

/** The work area, and the panels around it. */
export function Dock() {
  return (
    <Frame>
      <DockviewReact
        components={COMPONENTS}
        defaultTabComponent={Tab}
        rightHeaderActionsComponent={HeaderActions}
        theme={THEME}
        dndStrategy="pointer"
        proportionalLayout={false}
        announcements={false}
        disableFloatingGroups
        disableTabsOverflowList
        onReady={({ api }) => attachDock(api, PANELS)}
      />
    </Frame>
  );
}
