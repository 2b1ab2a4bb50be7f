import { Tooltip } from 'radix-ui';
import { styled } from 'styled-components';
import { Dock } from '../dock/Dock.js';
import { DesktopDrop } from '../files/DesktopDrop.js';
import { FileDialogs } from '../files/FileDialogs.js';
import { MissingData } from '../files/MissingData.js';
import { HelpDialogs } from '../help/HelpDialog.js';
import { HOME_ADDRESS } from '../keeping/home-address.js';
import { useDocument } from '../state/graph.js';
import { useWorkspace } from '../state/workspace.js';
import { TemplateDialogs } from '../templates/TemplateDialogs.js';
import { TimelineButton } from '../timeline/TimelineButton.js';
import { OutlinedButton } from '../ui/buttons.js';
import { Callout } from '../ui/Callout.js';
import { Faint, Row, Stack } from '../ui/text.js';
import { Notice, OutputButton } from './Output.js';
import { TimeBar } from './TimeBar.js';
import { TopBar } from './TopBar.js';

const Page = styled.div`
  display: flex;
  flex-direction: column;
  height: 100%;
`;

const BottomBar = styled(Row)`
  flex: none;
  height: var(--bar);
  padding: 0 8px;
  border-top: 1px solid var(--line);
`;

const Centred = styled(Stack)`
  align-items: center;
  gap: 12px;
  max-width: 440px;
  margin: auto;
`;

function Editor() {
  return (
    <>
      <TopBar />
      <MissingData />
      <Dock />
      <BottomBar as="footer">
        <TimeBar />
        <TimelineButton />
        <OutputButton />
      </BottomBar>
      <FileDialogs />
      <DesktopDrop />
      <TemplateDialogs />
      <HelpDialogs />
      <Notice />
    </>
  );
}

function Opening({ fault }: { fault: string | undefined }) {
  if (!fault) {
    return (
      <Centred role="status">
        <Faint>Opening the graph…</Faint>
      </Centred>
    );
  }
  return (
    <Centred role="alert">
      <Callout level="error">{fault}</Callout>
      <OutlinedButton onClick={() => location.assign(HOME_ADDRESS)}>See all graphs</OutlinedButton>
    </Centred>
  );
}

export function App() {
  const isOpen = useDocument(({ id }) => id !== undefined);
  const fault = useWorkspace((workspace) => workspace.fault);
  return (
    <Tooltip.Provider delayDuration={500} disableHoverableContent>
      <Page>
        {isOpen && fault && <Callout level="error">{fault}</Callout>}
        {isOpen ? <Editor /> : <Opening fault={fault} />}
      </Page>
    </Tooltip.Provider>
  );
}
