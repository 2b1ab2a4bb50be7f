import { type FileInformation, messageOf } from '@meshwire/dataflow';
import { useEffect, useState } from 'react';
import { styled } from 'styled-components';
import { Section } from '../inspector/Section.js';
import { fetchInformation } from '../server/files-api.js';
import { Button } from '../ui/buttons.js';
import { Callout } from '../ui/Callout.js';
import { Dialog } from '../ui/Dialog.js';
import { baseName, counted, labelOf } from '../ui/format.js';
import { Faint, Hint, Stack } from '../ui/text.js';
import { closeFileDialog } from './file-dialog.js';

const ROWS_AT_ONCE = 200;

const Body = styled.div`
  flex: 1;
  min-height: 0;
  overflow-y: auto;
  overflow-wrap: anywhere;
  user-select: text;
`;

const Grid = styled.table`
  width: calc(100% - 8px);
  margin-top: 4px;
  border-collapse: collapse;
  font-variant-numeric: tabular-nums;
  table-layout: fixed;

  th {
    color: var(--text-faint);
    font-size: var(--text-small);
    font-weight: 500;
    text-align: left;
  }
  :is(th, td) {
    height: 24px;
    padding: 2px 8px;
  }
  th:first-child {
    width: 40%;
  }
  tbody tr {
    border-top: 1px solid var(--line);
  }
  tr[aria-current='true'] {
    background: var(--accent-soft);
  }
  td button {
    width: 100%;
    color: var(--accent);
  }
`;

interface TableProps {
  label: string;
  heads: string[];
  rows: (string | number | undefined)[][];
  current?: number;
  onChoose?: (row: number) => void;
}

function Table({ label, heads, rows, current, onChoose }: TableProps) {
  const [most, setMost] = useState(ROWS_AT_ONCE);
  return (
    <>
      <Grid aria-label={label}>
        <thead>
          <tr>
            {heads.map((head, column) => (
              <th key={column}>{head}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, most).map(([first, ...cells], row) => (
            <tr key={row} aria-current={row === current}>
              <td>
                {onChoose ? (
                  <button type="button" aria-label={`Show state ${first}`} onClick={() => onChoose(row)}>
                    {first}
                  </button>
                ) : (
                  first
                )}
              </td>
              {cells.map((cell, column) => (
                <td key={column}>{cell ?? <Faint>–</Faint>}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </Grid>
      {rows.length > most && (
        <Button onClick={() => setMost(most * 5)}>Show more of {rows.length.toLocaleString('en')}</Button>
      )}
    </>
  );
}

function MeshSection({ name, kinds, zones, nodes, domains, variables, subsets }: FileInformation['meshes'][number]) {
  const facts = [
    kinds && labelOf(kinds.join(' and ')),
    zones !== undefined && counted(zones, 'zone'),
    nodes !== undefined && counted(nodes, 'node'),
    counted(domains, 'domain'),
    counted(variables.length, 'variable'),
  ];
  const variableRows = variables.map(({ name, kind, components, centering, units }) => [
    name,
    kind === 'array' ? `array of ${components}` : kind,
    `${centering}s`,
    units,
  ]);
  return (
    <Section heading={`Mesh “${name}”`}>
      <p>{facts.filter(Boolean).join(' · ')}</p>
      {variables.length > 0 && (
        <Table label={`Variables of ${name}`} heads={['Variable', 'Kind', 'On', 'Units']} rows={variableRows} />
      )}
      {subsets.map(({ name: title, members }) => (
        <Table
          key={title}
          label={`Subsets: ${title}`}
          heads={[`Subset of ${title}`, 'Number']}
          rows={members.map((member, index) => [member, index])}
        />
      ))}
    </Section>
  );
}

/** A file's meshes, variables, subsets and states. No bulk data is read for it. */
export function InformationDialog({ path, format }: { path: string; format?: string }) {
  const [state, setState] = useState(0);
  const [{ information, error }, setAnswer] = useState<{ information?: FileInformation; error?: string }>({});
  useEffect(() => {
    const controller = new AbortController();
    fetchInformation(path, state, format, controller.signal).then(
      (information) => setAnswer({ information }),
      (reason) => controller.signal.aborted || setAnswer((before) => ({ ...before, error: messageOf(reason) })),
    );
    return () => controller.abort();
  }, [path, state, format]);

  const { meshes = [], states = [], warnings = [] } = information ?? {};
  return (
    <Dialog title={`Information on ${baseName(path)}`} width={560} height={560} onClose={closeFileDialog}>
      <Body>
        <Stack style={{ gap: 8, padding: 12, color: 'var(--text-faint)' }}>
          {information?.path ?? path}
          {error && <Callout level="error">{error}</Callout>}
          {warnings.map((warning) => (
            <Callout key={warning} level="warning">
              {warning}
            </Callout>
          ))}
        </Stack>
        {!information && !error && <Hint role="status">Reading…</Hint>}
        {!error && meshes.map((mesh) => <MeshSection key={mesh.name} {...mesh} />)}
        {information && (
          <Section heading={counted(states.length, 'time state')}>
            <Table
              label="States"
              heads={['State', 'Cycle', 'Time']}
              rows={states.map(({ cycle, time }, index) => [index, cycle, time])}
              {...(states.length > 1 && { current: state, onChoose: setState })}
            />
          </Section>
        )}
      </Body>
    </Dialog>
  );
}
