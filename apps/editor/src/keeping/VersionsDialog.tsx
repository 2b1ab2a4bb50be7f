import { useState } from 'react';
import { styled } from 'styled-components';
import { storedGraphId } from '../actions/graphs.js';
import { restoreVersion } from '../actions/saving.js';
import { closeFileDialog } from '../files/file-dialog.js';
import { Scroller } from '../library/list.js';
import { createVersion, eraseVersion, fetchVersions } from '../server/files-api.js';
import { notifyOf } from '../state/output.js';
import { OutlinedButton, PrimaryButton } from '../ui/buttons.js';
import { Dialog } from '../ui/Dialog.js';
import { formatMoment } from '../ui/format.js';
import { Input } from '../ui/inputs.js';
import { Faint, Hint, Line, Row } from '../ui/text.js';
import { EraseButton } from './EraseButton.js';
import { useFetched } from './use-fetched.js';

const Version = styled(Row)`
  gap: 8px;
  height: 40px;
  margin: 0 6px;
  border-top: 1px solid var(--line);
`;

const listVersions = () => storedGraphId().then(fetchVersions);

export function VersionsDialog() {
  const [versions, after] = useFetched(listVersions);
  const [name, setName] = useState('');
  const keep = () => {
    if (!name.trim()) return;
    after(storedGraphId().then((id) => createVersion(id, name)));
    setName('');
  };
  return (
    <Dialog title="Versions" height={400} onClose={closeFileDialog}>
      <Row style={{ gap: 8, padding: 12 }}>
        <Input
          autoFocus
          aria-label="Version name"
          placeholder="Name the graph as it is now, such as “As submitted”"
          maxLength={200}
          value={name}
          onChange={({ target }) => setName(target.value)}
          onKeyDown={({ key }) => key === 'Enter' && keep()}
        />
        <PrimaryButton disabled={!name.trim()} onClick={keep}>
          Keep version
        </PrimaryButton>
      </Row>
      <Scroller>
        <ul aria-label="Versions">
          {versions?.map((version) => (
            <Version as="li" key={version.id}>
              <Line title={version.name} style={{ fontWeight: 500 }}>
                {version.name}
              </Line>
              <Faint>{formatMoment(version.created)}</Faint>
              <OutlinedButton
                aria-label={`Restore ${version.name}`}
                onClick={() => void restoreVersion(version).then(closeFileDialog, notifyOf)}
              >
                Restore
              </OutlinedButton>
              <EraseButton
                name={version.name}
                onErase={() => after(storedGraphId().then((id) => eraseVersion(id, version.id)))}
              />
            </Version>
          ))}
        </ul>
        {versions?.length === 0 && (
          <Hint>No versions yet. Keep one, and you can go back to it whatever you change.</Hint>
        )}
      </Scroller>
    </Dialog>
  );
}
