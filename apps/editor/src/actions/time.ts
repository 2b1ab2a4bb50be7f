import { type DataSummary, getAt, graphAt, type NodeStatus } from '@meshwire/dataflow';
import { currentDocument, documentStore, useCatalogue } from '../state/graph.js';
import { isBusy, useStatuses } from '../state/statuses.js';
import { until } from '../state/watch.js';
import { useWorkspace } from '../state/workspace.js';
import { whenDrawn } from '../windows/stage.js';

const SHORTEST_STATE_MS = 80;
const NO_STATES: DataSummary['states'] = [];

/** The statuses of the sources that follow the clock, in groups too. */
function followers(): NodeStatus[] {
  const document = currentDocument();
  const catalogue = useCatalogue.getState();
  const found: NodeStatus[] = [];
  for (const [name, status] of useStatuses.getState()) {
    if (!status.data || status.data.states.length < 2) continue;
    const scope = name.split('/');
    const id = scope.pop()!;
    const node = graphAt(document, scope)?.nodes[id];
    const isSource = node && catalogue.get(node.type)?.inputs.length === 0;
    if (isSource && getAt(node.params, ['state']) === undefined) found.push(status);
  }
  return found;
}

let lastStates = NO_STATES;

/** The states of the longest series. A source that fails at one state keeps the slider, so there is a way back. */
export function timeStates(): DataSummary['states'] {
  const longest = followers().reduce(
    (most, { data }) => (data!.states.length > most.length ? data!.states : most),
    NO_STATES,
  );
  const someFailed = () => [...useStatuses.getState().values()].some(({ failure }) => failure?.kind === 'error');
  if (longest !== NO_STATES || !someFailed()) lastStates = longest;
  return lastStates;
}

export const currentState = (): number =>
  Math.max(0, Math.min(currentDocument().clock?.state ?? 0, timeStates().length - 1));

const clockAt = (state: number) => [{ path: ['clock', 'state'], ...(state > 0 && { value: state }) }];

export const previewState = (state: number): void => documentStore.preview(clockAt(state));

export const goToState = (state: number): Promise<boolean> =>
  documentStore.edit({ label: 'Change the time', changes: clockAt(state) }, { quiet: true });

export function stepState(by: number): Promise<boolean> {
  const count = Math.max(1, timeStates().length);
  return goToState((currentState() + by + count) % count);
}

function hasCaughtUp(): boolean {
  const state = currentState();
  return (
    ![...useStatuses.getState().values()].some(isBusy) &&
    followers().every(({ data, failure }) => failure ?? data!.state === Math.min(state, data!.states.length - 1))
  );
}

let currentRun: object | undefined;

export function pause(): void {
  currentRun = undefined;
  useWorkspace.setState({ playing: false });
}

/** Shows every state in turn, each only after the one before is on the screen. */
export async function play(): Promise<void> {
  const run = (currentRun = {});
  useWorkspace.setState({ playing: true });
  while (currentRun === run) {
    const shortest = new Promise((resolve) => setTimeout(resolve, SHORTEST_STATE_MS));
    if (timeStates().length < 2 || !(await stepState(1))) return pause();
    await until(() => currentRun !== run || hasCaughtUp());
    await Promise.all([whenDrawn(), shortest]);
  }
}
