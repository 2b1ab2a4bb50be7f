import { styled } from 'styled-components';
import { setAutoUpdate } from '../actions/run.js';
import { resetLayout } from '../dock/layout.js';
import { useCatalogue } from '../state/graph.js';
import { usePreferences } from '../state/preferences.js';
import { Button, OutlinedButton } from '../ui/buttons.js';
import { Dialog, DialogBody } from '../ui/Dialog.js';
import { formatValue, labelOf } from '../ui/format.js';
import { Switch } from '../ui/Switch.js';
import { Heading, Line, Row } from '../ui/text.js';
import { setHidden, setNodeDefaults } from './node-types.js';

const Setting = styled(Row)`
  flex: none;
  gap: 8px;
  min-height: var(--control);

  > :first-child {
    flex: 0 0 130px;
  }
`;

const Title = styled(Heading)`
  margin: 4px -12px 0;
  padding: 12px 12px 0;
  border-top: 1px solid var(--line);
`;

const Note = styled.p`
  flex: 1;
  color: var(--text-faint);
  overflow-wrap: anywhere;
`;

export function PreferencesDialog({ onClose }: { onClose: () => void }) {
  const { theme, autoUpdate, nodeDefaults, hiddenTypes } = usePreferences();
  const catalogue = useCatalogue();
  const titleOf = (type: string) => catalogue.get(type)?.title ?? type;
  return (
    <Dialog title="Preferences" width={540} onClose={onClose}>
      <DialogBody>
        <Setting role="group" aria-label="Theme">
          <Line>Theme</Line>
          <Row style={{ gap: 2 }}>
            {(['system', 'light', 'dark'] as const).map((name) => (
              <Button key={name} aria-pressed={name === theme} onClick={() => usePreferences.setState({ theme: name })}>
                {labelOf(name)}
              </Button>
            ))}
          </Row>
        </Setting>
        <Setting>
          <Line>Auto-update</Line>
          <Switch label="Auto-update" on={autoUpdate} onChange={setAutoUpdate} />
          <Note>Without it, graphs and edits wait for Apply.</Note>
        </Setting>
        <Setting>
          <Line>Panels</Line>
          <OutlinedButton onClick={resetLayout}>Reset the layout</OutlinedButton>
        </Setting>

        <Title>Your defaults for new nodes</Title>
        {nodeDefaults.map(({ type, params }) => (
          <Setting key={type}>
            <Line>{titleOf(type)}</Line>
            <Note>
              {Object.entries(params)
                .map(([name, value]) => `${labelOf(name)}: ${formatValue(value)}`)
                .join(' · ')}
            </Note>
            <OutlinedButton
              aria-label={`Forget the defaults of ${titleOf(type)}`}
              onClick={() => setNodeDefaults(type)}
            >
              Forget
            </OutlinedButton>
          </Setting>
        ))}
        {nodeDefaults.length === 0 && <Note>None. Choose “Make default” in the menu above a node’s settings.</Note>}

        <Title>Hidden node types</Title>
        {hiddenTypes.map((type) => (
          <Setting key={type}>
            <Line>{titleOf(type)}</Line>
            <Note>{catalogue.get(type)?.summary}</Note>
            <OutlinedButton aria-label={`Show ${titleOf(type)}`} onClick={() => setHidden(type, false)}>
              Show
            </OutlinedButton>
          </Setting>
        ))}
        {hiddenTypes.length === 0 && <Note>None. Each node’s page in the help has a switch that hides it.</Note>}
      </DialogBody>
    </Dialog>
  );
}
