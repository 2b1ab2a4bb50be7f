import { compile } from '@meshwire/dataflow';
import { useMemo } from 'react';
import { useCatalogue, useDocument, WINDOW_TYPE } from '../state/graph.js';
import { OutlinedButton } from '../ui/buttons.js';
import { Faint, Row } from '../ui/text.js';
import { NumberField, Setting } from './fields.js';

/** Those inside groups too, by qualified id. */
export function useWindows(): { id: string; title: string }[] {
  const document = useDocument((state) => state.document);
  const catalogue = useCatalogue();
  return useMemo(
    () =>
      Object.entries(compile(document, catalogue, { directory: '' }).plan.nodes)
        .filter(([, { type }]) => type === WINDOW_TYPE)
        .map(([id, { title }]) => ({ id, title })),
    [document, catalogue],
  );
}

interface WindowChoiceProps {
  chosen: string[];
  columns: number | undefined;
  onChoose: (ids: string[]) => void;
  onColumns: (columns: number | undefined) => void;
}

/** The windows to tile, where the graph has several. */
export function WindowChoice({ chosen, columns, onChoose, onColumns }: WindowChoiceProps) {
  const windows = useWindows();
  if (windows.length < 2) return null;
  const toggle = (id: string) => {
    const others = chosen.filter((other) => other !== id);
    if (others.length > 0) onChoose(chosen.includes(id) ? others : [...others, id]);
  };
  return (
    <Setting label="Windows">
      <Row style={{ flexWrap: 'wrap' }}>
        {windows.map(({ id, title }) => (
          <OutlinedButton key={id} aria-pressed={chosen.includes(id)} onClick={() => toggle(id)}>
            {title} <Faint>{id}</Faint>
          </OutlinedButton>
        ))}
        {chosen.length > 1 && (
          <Row style={{ gap: 6, marginLeft: 4 }}>
            <Faint>in rows of</Faint>
            <NumberField
              label="Columns"
              value={columns}
              fallback="auto"
              limits={{ integer: true, minimum: 1 }}
              onChange={onColumns}
            />
          </Row>
        )}
      </Row>
    </Setting>
  );
}
