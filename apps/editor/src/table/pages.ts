import { messageOf, MOST_TABLE_ROWS, type TableAnswer, type TableQuery } from '@meshwire/dataflow';
import { useEffect, useState } from 'react';
import { fetchTable } from '../server/api.js';
import { documentStore, useDocument } from '../state/graph.js';
import { isBusy, useStatuses } from '../state/statuses.js';
import { spreadsheetText } from './spreadsheet.js';

/** Which table: a node by its qualified id, and what the user chose of it. */
export type TableChoice = Omit<TableQuery, 'start' | 'count'> & { node: string };

/** A page reaches this far above the first row in sight, and twice as far below. */
const STEP = 128;

export const MOST_COPIED = 100_000;

const rowsOf = (choice: TableChoice, start: number, count: number, signal?: AbortSignal) =>
  fetchTable(documentStore.state.getState().id!, { ...choice, start, count }, signal);

/** The rows around `first`. The last answer stays until the next has come. */
export function usePage(choice: TableChoice, first: number): { answer?: TableAnswer; isLoading: boolean } {
  const status = useStatuses((statuses) => statuses.get(choice.node));
  // An edit can change the values and leave the status as it was.
  const document = useDocument((state) => (state.unsaved === 0 && state.connected ? state.document : undefined));
  const start = Math.max(0, Math.floor(first / STEP) - 1) * STEP;
  const [last, setLast] = useState<{ answer: TableAnswer; asked: unknown[] }>();

  useEffect(() => {
    if (!document || isBusy(status)) return;
    const controller = new AbortController();
    void rowsOf(choice, start, 3 * STEP, controller.signal)
      .catch((error: unknown): TableAnswer => ({ failure: messageOf(error) }))
      .then((answer) => controller.signal.aborted || setLast({ answer, asked: [choice, status, document] }));
    return () => controller.abort();
  }, [choice, start, status, document]);

  return { answer: last?.answer, isLoading: [choice, status, document].some((part, i) => part !== last?.asked[i]) };
}

/** With the headings. `end` is the row after the last. */
export async function textOfRows(choice: TableChoice, begin: number, end: number): Promise<string> {
  const parts: string[] = [];
  for (let start = begin; start < end; start += MOST_TABLE_ROWS) {
    const { page, failure } = await rowsOf(choice, start, Math.min(MOST_TABLE_ROWS, end - start));
    if (!page) throw new Error(failure);
    if (start === begin) parts.push(spreadsheetText([page.columns]));
    parts.push(spreadsheetText(page.rows.map(({ cells }) => cells)));
  }
  return parts.join('');
}
