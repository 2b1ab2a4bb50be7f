import { Tabs } from 'radix-ui';
import { styled } from 'styled-components';
import { FilesPanel } from '../files/FilesPanel.js';
import { useWorkspace, type Workspace } from '../state/workspace.js';
import { Gallery } from '../templates/Gallery.js';
import { Button } from '../ui/buttons.js';
import { PanelHeader } from '../ui/text.js';
import { Palette } from './Palette.js';

const Panel = styled(Tabs.Root)`
  display: flex;
  flex: none;
  flex-direction: column;
  width: 224px;
  border-right: 1px solid var(--line);
`;

const Tab = styled(Button)`
  &[data-state='active'] {
    background: var(--field);
    color: var(--text);
  }
`;

const Page = styled(Tabs.Content)`
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;

  &[hidden] {
    display: none;
  }
`;

export function Library() {
  const tab = useWorkspace(({ library }) => library);
  return (
    <Panel value={tab} onValueChange={(library) => useWorkspace.setState({ library: library as Workspace['library'] })}>
      <Tabs.List asChild aria-label="Library">
        <PanelHeader as="div" style={{ gap: 2, paddingLeft: 8 }}>
          <Tabs.Trigger asChild value="files">
            <Tab>Files</Tab>
          </Tabs.Trigger>
          <Tabs.Trigger asChild value="nodes">
            <Tab>Nodes</Tab>
          </Tabs.Trigger>
          <Tabs.Trigger asChild value="templates">
            <Tab>Templates</Tab>
          </Tabs.Trigger>
        </PanelHeader>
      </Tabs.List>
      <Page value="files" tabIndex={-1}>
        <FilesPanel />
      </Page>
      <Page value="nodes" tabIndex={-1}>
        <Palette />
      </Page>
      <Page value="templates" tabIndex={-1}>
        <Gallery />
      </Page>
    </Panel>
  );
}
