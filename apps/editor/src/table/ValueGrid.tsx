import { own, type TablePage } from '@meshwire/dataflow';
import { type KeyboardEvent, useMemo } from 'react';
import { styled } from 'styled-components';
import { clamp } from '../ui/drag.js';
import { ROW_HEIGHT, useRowScroll } from './use-row-scroll.js';

/** The row where a selection began, and the one where it ends. */
export type RowRange = [anchor: number, focus: number];

const Scroller = styled.div`
  flex: 1;
  min-height: 0;
  overflow: auto;
  overflow-anchor: none;
  font-variant-numeric: tabular-nums;

  &[aria-busy='true'] [role='gridcell'] {
    opacity: 0.5;
    transition: opacity 0s 200ms;
  }
`;

const Sight = styled.div`
  position: sticky;
  top: 0;
  width: max-content;
  min-width: 100%;
  overflow: clip;
`;

const GridRow = styled.div`
  display: flex;
  height: ${ROW_HEIGHT}px;
  border-bottom: 1px solid color-mix(in srgb, var(--line) 55%, transparent);
  background: var(--panel);
  line-height: ${ROW_HEIGHT - 1}px;

  > div {
    flex: none;
    box-sizing: content-box;
    padding: 0 10px;
    overflow: hidden;
    text-align: right;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  > :first-child {
    position: sticky;
    z-index: 1;
    left: 0;
    border-right: 1px solid var(--line);
    background: inherit;
    color: var(--text-faint);
  }
  &:first-child {
    border-color: var(--line);
    background: var(--field);
  }
  &:first-child > div {
    color: var(--text-muted);
    font-weight: 600;
  }
  &[data-ghost='true'] {
    background: color-mix(in srgb, var(--warning) 7%, var(--panel));
    color: var(--text-faint);
    font-style: italic;
  }
  &[aria-selected='true'] {
    background: color-mix(in srgb, var(--accent) 16%, var(--panel));
  }
`;

const LONGEST_HEADING = 28;
const CHARACTER_WIDTH = 8;

/** No number is ever cut short. */
const widthsOf = ({ columns, rows, total }: TablePage) =>
  columns.map((heading, column) => {
    const least = Math.max(column === 0 ? String(total).length : 3, Math.min(heading.length, LONGEST_HEADING));
    return CHARACTER_WIDTH * Math.max(least, ...rows.map(({ cells }) => cells[column].length));
  });

interface ValueGridProps {
  page: TablePage;
  isLoading: boolean;
  /** The row to have at the top. */
  top: number;
  selected?: RowRange;
  onScrollTo: (top: number) => void;
  onSelect: (range: RowRange) => void;
  onCopy: () => void;
}

export function ValueGrid({ page, isLoading, top, selected, onScrollTo, onSelect, onCopy }: ValueGridProps) {
  const { total, start, columns, rows } = page;
  const { scroller, onScroll, first, fitting, height, travel } = useRowScroll(total, top, onScrollTo);
  const widths = useMemo(() => widthsOf(page), [page]);
  const inSight = Array.from({ length: Math.min(fitting + 1, total - first) }, (_, row) => first + row);

  const pick = (row: number, extend: boolean) => onSelect([extend && selected ? selected[0] : row, row]);
  const onKeyDown = (event: KeyboardEvent) => {
    const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -fitting, PageDown: fitting, Home: -total, End: total };
    const step = own(steps, event.key);
    const letter = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
    if (step !== undefined) {
      const row = clamp((selected?.[1] ?? first) + step, 0, total - 1);
      pick(row, event.shiftKey);
      onScrollTo(Math.max(0, clamp(first, row - fitting + 1, row)));
    } else if (letter === 'a') onSelect([0, total - 1]);
    else if (letter === 'c') onCopy();
    // These would delete the node whose values are being read.
    else if (event.key !== 'Delete' && event.key !== 'Backspace') return;
    event.preventDefault();
  };

  return (
    <Scroller
      ref={scroller}
      role="grid"
      aria-label="Values"
      aria-rowcount={total + 1}
      aria-multiselectable
      aria-busy={isLoading}
      tabIndex={0}
      onScroll={onScroll}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: height + travel, width: 'max-content', minWidth: '100%' }}>
        <Sight style={{ height }}>
          <GridRow role="row" aria-rowindex={1}>
            {columns.map((heading, column) => (
              <div key={column} role="columnheader" title={heading} style={{ width: widths[column] }}>
                {heading}
              </div>
            ))}
          </GridRow>
          {inSight.map((row) => {
            const { cells = [String(row)], isGhost } = rows[row - start] ?? {};
            return (
              <GridRow
                key={row}
                role="row"
                aria-rowindex={row + 2}
                aria-selected={selected !== undefined && (row - selected[0]) * (row - selected[1]) <= 0}
                data-ghost={isGhost}
                title={isGhost ? 'A ghost: never counted or drawn' : undefined}
                onClick={({ shiftKey }) => pick(row, shiftKey)}
              >
                {cells.map((text, column) => (
                  <div key={column} role={column === 0 ? 'rowheader' : 'gridcell'} style={{ width: widths[column] }}>
                    {text}
                  </div>
                ))}
              </GridRow>
            );
          })}
        </Sight>
      </div>
    </Scroller>
  );
}
