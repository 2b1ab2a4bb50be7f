import { useSyncExternalStore } from 'react';
import { heldCount, setAutoUpdate } from '../actions/run.js';
import { commands } from '../commands/registry.js';
import { shortcutLabel } from '../commands/shortcuts.js';
import { useStatuses } from '../state/statuses.js';
import { useWorkspace } from '../state/workspace.js';
import { OutlinedButton, PrimaryButton, Tip } from '../ui/buttons.js';
import { counted } from '../ui/format.js';
import { Switch } from '../ui/Switch.js';
import { Row } from '../ui/text.js';

export function RunControl() {
  const autoUpdate = useWorkspace((workspace) => workspace.autoUpdate);
  const canCancel = useWorkspace((workspace) => workspace.canCancel);
  const held = useSyncExternalStore(useStatuses.subscribe, heldCount);
  const { apply, cancel } = commands;
  return (
    <Row style={{ flex: 'none', gap: 8, marginRight: 6 }}>
      {canCancel && (
        <Tip text={cancel.title} shortcut="Esc">
          <OutlinedButton onClick={() => cancel.run()}>
            <cancel.icon />
            Cancel
          </OutlinedButton>
        </Tip>
      )}
      {(held > 0 || !autoUpdate) && (
        <Tip text={`Compute ${counted(held, 'waiting node')}`} shortcut={shortcutLabel(apply)}>
          <PrimaryButton disabled={held === 0} onClick={apply.run}>
            {apply.title}
          </PrimaryButton>
        </Tip>
      )}
      <Tip text="Off, edits that need computing wait for Apply, and graphs open without running.">
        <Row as="label" style={{ gap: 6, color: 'var(--text-muted)' }}>
          <Switch label="Auto-update" on={autoUpdate} onChange={setAutoUpdate} />
          Auto-update
        </Row>
      </Tip>
    </Row>
  );
}
