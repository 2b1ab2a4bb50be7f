import type { TablePage } from '@meshwire/dataflow';
import { Columns3 } from 'lucide-react';
import { Button } from '../ui/buttons.js';
import { TextInput } from '../ui/inputs.js';
import { Menu, MenuCheck } from '../ui/menu.js';
import { Faint, Line, Row } from '../ui/text.js';
import type { TableChoice } from './pages.js';

const indexIn = (text: string) => (/^\d[\d, ]*$/.test(text.trim()) ? Number(text.replace(/[, ]/g, '')) : NaN);

interface IndexInputProps {
  label: string;
  value?: number;
  count: number;
  width: number;
  onChange: (index: number) => void;
}

function IndexInput({ label, value, count, width, onChange }: IndexInputProps) {
  const reason = `Type a whole number from 0 to ${(count - 1).toLocaleString('en')}.`;
  return (
    <TextInput
      aria-label={label}
      placeholder={label}
      inputMode="numeric"
      style={{ width }}
      value={String(value ?? '')}
      refusal={(text) => (!text || indexIn(text) < count ? undefined : reason)}
      onCommit={(text) => text && onChange(indexIn(text))}
    />
  );
}

interface TableToolsProps {
  page: TablePage;
  onChoose: (change: Partial<TableChoice>) => void;
  onJump: (row: number) => void;
}

export function TableTools({ page, onChoose, onJump }: TableToolsProps) {
  const { centering, domain, domainCount, variables, total } = page;
  const shown = variables.filter(({ isShown }) => isShown).map(({ name }) => name);
  return (
    <>
      <Row style={{ gap: 2 }}>
        {(['node', 'zone'] as const).map((kind) => (
          <Button
            key={kind}
            aria-pressed={kind === centering}
            onClick={() => kind !== centering && onChoose({ centering: kind, variables: undefined })}
          >
            {kind === 'node' ? 'Nodes' : 'Zones'}
          </Button>
        ))}
      </Row>
      {domainCount > 1 && (
        <Row style={{ gap: 6, color: 'var(--text-muted)' }}>
          Domain
          <IndexInput
            label="Domain"
            value={domain}
            count={domainCount}
            width={52}
            onChange={(index) => onChoose({ domain: index })}
          />
          <Faint>0 to {domainCount - 1}</Faint>
        </Row>
      )}
      <Menu
        trigger={
          <Button disabled={variables.length === 0}>
            <Columns3 />
            Variables
            <Faint>
              {shown.length} of {variables.length}
            </Faint>
          </Button>
        }
      >
        {variables.map(({ name, isShown }) => (
          <MenuCheck
            key={name}
            staysOpen
            on={isShown}
            onChange={(on) => onChoose({ variables: on ? [...shown, name] : shown.filter((other) => other !== name) })}
          >
            <Line>{name}</Line>
          </MenuCheck>
        ))}
      </Menu>
      {total > 0 && <IndexInput label={`Go to ${centering}`} count={total} width={104} onChange={onJump} />}
    </>
  );
}
