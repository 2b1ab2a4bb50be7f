import { Check, CloudOff, Ellipsis, Monitor, Moon, Sun } from 'lucide-react';
import { useEffect } from 'react';
import { styled } from 'styled-components';
import { renameGraph, UNTITLED } from '../actions/graphs.js';
import { CommandButton } from '../commands/CommandButton.js';
import { commands } from '../commands/registry.js';
import { PanelsMenu } from '../dock/PanelsMenu.js';
import { MovieJobs } from '../movies/MovieJobs.js';
import { HOME_ADDRESS } from '../keeping/home-address.js';
import { useDocument } from '../state/graph.js';
import { type Preferences, usePreferences } from '../state/preferences.js';
import { isBusy, useEngine, useStatuses } from '../state/statuses.js';
import { IconButton, Tip } from '../ui/buttons.js';
import { counted, labelOf } from '../ui/format.js';
import { TextInput } from '../ui/inputs.js';
import logo from '../ui/logo.svg';
import { Menu, MenuChoice, MenuChoices } from '../ui/menu.js';
import { Line, Row } from '../ui/text.js';
import { ExportMenu } from './ExportMenu.js';
import { GraphMenu } from './GraphMenu.js';
import { RunControl } from './RunControl.js';

const Bar = styled.header`
  display: flex;
  flex: none;
  align-items: center;
  gap: 2px;
  height: var(--bar);
  padding: 0 8px 0 12px;
  border-bottom: 1px solid var(--line);
`;

const Name = styled(TextInput)`
  width: auto;
  min-width: 60px;
  max-width: 360px;
  margin-left: 4px;
  background: none;
  font-size: var(--text-title);
  font-weight: 600;
  field-sizing: content;
`;

const Divider = styled.div`
  height: 16px;
  margin: 0 6px;
  border-left: 1px solid var(--line);
`;

const Indicator = styled(Row)`
  gap: 6px;
  padding: 0 8px;
  color: var(--text-faint);
  white-space: nowrap;
`;

const Dot = styled.span`
  width: 7px;
  height: 7px;
  border-radius: 50%;
`;

function GraphName() {
  const name = useDocument(({ document }) => document.name);
  useEffect(() => {
    document.title = `${name ?? UNTITLED} · Meshwire`;
  }, [name]);
  return <Name aria-label="Graph name" placeholder={UNTITLED} value={name ?? ''} onCommit={renameGraph} />;
}

function SaveState() {
  const unsaved = useDocument((state) => state.unsaved);
  const connected = useDocument((state) => state.connected);
  const offline = unsaved > 0 ? `Offline, ${counted(unsaved, 'edit')} not saved yet` : 'Offline, reconnecting';
  return (
    <Indicator role="status" aria-label="Save state" style={{ color: connected ? undefined : 'var(--warning)' }}>
      {!connected ? <CloudOff /> : unsaved > 0 ? <Ellipsis /> : <Check />}
      {!connected ? offline : unsaved > 0 ? 'Saving' : 'Saved'}
    </Indicator>
  );
}

const ENGINE_STATES = {
  starting: ['Engine starting', 'var(--warning)'],
  ready: ['Engine ready', 'var(--good)'],
  busy: ['Computing', 'var(--accent)'],
  restarting: ['Engine restarting', 'var(--warning)'],
  failed: ['Engine failed', 'var(--danger)'],
  unknown: ['No connection', 'var(--text-faint)'],
};

function EngineStatus() {
  const { state, message } = useEngine();
  const connected = useDocument((document) => document.connected);
  const busy = useStatuses((statuses) => [...statuses.values()].some(isBusy));
  const [text, background] = ENGINE_STATES[!connected ? 'unknown' : state === 'ready' && busy ? 'busy' : state];
  return (
    <Tip text={message}>
      <Indicator role="status" aria-live="off" aria-label="Engine" style={{ minWidth: 104 }}>
        <Dot style={{ background }} />
        {text}
      </Indicator>
    </Tip>
  );
}

const THEMES = { system: Monitor, light: Sun, dark: Moon };

function ThemeMenu() {
  const theme = usePreferences((preferences) => preferences.theme);
  return (
    <Menu trigger={<IconButton label="Theme" icon={THEMES[theme]} />}>
      <MenuChoices
        value={theme}
        onValueChange={(chosen) => usePreferences.setState({ theme: chosen as Preferences['theme'] })}
      >
        {Object.entries(THEMES).map(([name, Icon]) => (
          <MenuChoice key={name} value={name}>
            <Icon />
            <Line>{labelOf(name)}</Line>
          </MenuChoice>
        ))}
      </MenuChoices>
    </Menu>
  );
}

function HistoryButton({ direction }: { direction: 'undo' | 'redo' }) {
  const step = useDocument(({ history }) => history[direction]);
  const command = commands[direction];
  return <CommandButton command={command} tip={step && `${command.title}: ${step}`} />;
}

export function TopBar() {
  return (
    <Bar>
      <Tip text={commands.home.title}>
        <a href={HOME_ADDRESS} aria-label={commands.home.title} style={{ display: 'flex' }}>
          <img src={logo} alt="Meshwire" width={20} height={20} />
        </a>
      </Tip>
      <GraphName />
      <GraphMenu />
      <Divider />
      <HistoryButton direction="undo" />
      <HistoryButton direction="redo" />
      <Divider />
      <SaveState />
      <Line />
      <MovieJobs />
      <RunControl />
      <EngineStatus />
      <Divider />
      <ExportMenu />
      <CommandButton command={commands.download} />
      <PanelsMenu />
      <ThemeMenu />
      <CommandButton command={commands.preferences} />
      <CommandButton command={commands.help} />
    </Bar>
  );
}
