import { BehaviorSubject } from 'rxjs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { HANDOVER_MILLISECONDS, PATIENCE_MILLISECONDS } from './evaluations.js';
import { DRAWING_MILLISECONDS, HEAD_START_MILLISECONDS, PlanWatcher } from './plan-watcher.js';

const catalogue = new Map(['window', 'export'].map((type) => [type, { category: type }]));

const node = (type, from, params = {}) => ({
  type,
  title: type,
  params,
  inputs: from ? { data: [{ node: from, output: 'data' }] } : {},
});
const compiled = (nodes) => ({ plan: { nodes, clock: { state: 0 }, directory: '/' }, warnings: [] });
const chain = (level, more = {}) =>
  compiled({ db: node('database'), cut: node('slice', 'db', { level }), view: node('window', 'cut'), ...more });

const pass = (milliseconds = 10) => vi.advanceTimersByTimeAsync(milliseconds);

let calls, statuses, output, state$, watcher;
const open = () => calls.filter(({ isAnswered, signal }) => !isAnswered && !signal.aborted);
const asked = () => open().map(({ target, plan }) => `${target} ${plan.nodes.cut?.params.level ?? ''}`.trim());

async function answer(target, evaluation = {}) {
  const call = open().find((one) => one.target === target);
  call.isAnswered = true;
  call.resolve({ warnings: [], timings: {}, ...evaluation });
  await pass();
}

async function answerAll(evaluation = {}) {
  while (open().length > 0) await answer(open()[0].target, evaluation);
}

beforeEach(() => {
  vi.useFakeTimers();
  [calls, statuses, output] = [[], {}, []];
  state$ = new BehaviorSubject({ state: 'ready' });
  const evaluate = (request, options) =>
    new Promise((resolve, reject) => calls.push({ ...request, ...options, resolve, reject }));
  watcher = new PlanWatcher({ evaluate, state$ }, catalogue);
  watcher.status$.subscribe((changes) => Object.assign(statuses, changes));
  watcher.output$.subscribe((message) => output.push(message));
  watcher.watch(chain(0));
});
afterEach(() => vi.useRealTimers());

test('windows are asked first, and the rest when they have answered', async () => {
  await pass();
  expect(asked()).toEqual(['view 0']);
  expect([statuses.view.state, statuses.db.state]).toEqual(['running', 'stale']);
  await answer('view', { result: { limit: NaN } });
  expect(asked()).toEqual(['db', 'cut 0']);
  expect(statuses.view).toMatchObject({ state: 'done', result: { limit: 'NaN' } });
});

test('a slow window does not hold back the other nodes, and progress shows on the node at work', async () => {
  await pass(HEAD_START_MILLISECONDS);
  expect(asked()).toEqual(['view 0', 'db', 'cut 0']);
  calls[0].onProgress({ node: 'db', fraction: 0.25 });
  await pass();
  expect(statuses.db).toMatchObject({ state: 'running', progress: 0.25 });
});

test('an edit evaluates only what it changes, and a removed node loses its status', async () => {
  await answerAll();
  calls.length = 0;
  watcher.watch(chain(0));
  watcher.watch(chain(1));
  await answerAll();
  expect(calls.map(({ target }) => target)).toEqual(['view', 'cut']);
  watcher.watch(compiled({ db: node('database') }));
  await pass();
  expect(statuses).toEqual({ db: { state: 'done' }, cut: null, view: null });
});

test('in a drag, a short evaluation finishes and shows, and then the newest value is taken', async () => {
  for (const level of [1, 2, 3]) watcher.watch(chain(level), true);
  await answer('view', { result: { level: 0 } });
  expect(statuses.view).toMatchObject({ state: 'running', result: { level: 0 } });
  expect(asked()).toEqual(['view 3']);
  await answerAll();
  await pass(1000);
  expect(calls.filter(({ signal }) => signal.aborted)).toEqual([]);
  expect(statuses.view.state).toBe('done');
});

test('a long evaluation is cancelled, but only after its successor has started', async () => {
  await pass(HEAD_START_MILLISECONDS + PATIENCE_MILLISECONDS);
  watcher.watch(chain(1));
  expect(asked()).toEqual(['view 0', 'db', 'cut 0', 'view 1']);
  await pass(HEAD_START_MILLISECONDS + HANDOVER_MILLISECONDS);
  expect(asked()).toEqual(['db', 'view 1', 'cut 1']);
});

test("a node's time is gathered from all evaluations, and cached answers do not wear it away", async () => {
  await answer('view', { timings: { db: 100, cut: 20 } });
  await answer('db', { timings: { db: 5 } });
  await answerAll();
  expect([statuses.db.milliseconds, statuses.cut.milliseconds]).toEqual([105, 20]);
  watcher.watch(chain(1));
  await answer('view', { timings: { db: 1, cut: 7 } });
  expect([statuses.db.milliseconds, statuses.cut.milliseconds]).toEqual([105, 7]);
});

test('an error or warning is told once while it stands, and again when it comes back', async () => {
  const fault = {
    failure: { kind: 'error', node: 'cut', message: 'Slice: no.' },
    warnings: [{ node: 'db', message: 'Short file.' }],
  };
  await answerAll(fault);
  watcher.watch(chain(1));
  await answerAll(fault);
  expect(output.map(({ level, node }) => `${level} ${node}`)).toEqual(['error cut', 'warning db']);
  expect([statuses.view.state, statuses.db.warnings, statuses.view.warnings]).toEqual([
    'failed',
    ['Short file.'],
    undefined,
  ]);

  for (const evaluation of [{ failure: { kind: 'unwired', node: 'cut', message: 'Wire it.' } }, fault]) {
    watcher.refresh();
    await answerAll(evaluation);
  }
  expect(output).toHaveLength(4);
});

test('an engine that rejects fails the node, and a new engine is asked for everything again', async () => {
  calls[0].isAnswered = true;
  calls[0].reject(new Error('No engine.'));
  await pass();
  await answerAll();
  expect(statuses.view).toMatchObject({ state: 'failed', failure: { message: 'window: No engine.' } });
  calls.length = 0;
  state$.next({ state: 'restarting' });
  state$.next({ state: 'ready' });
  await answerAll();
  expect(calls.map(({ target }) => target)).toEqual(['view', 'db', 'cut']);
});

test('an export node is never run by watching, not even for a node that it feeds', async () => {
  watcher.watch(chain(0, { save: node('export', 'cut'), after: node('slice', 'save') }));
  await answerAll();
  expect(calls.map(({ target }) => target)).toEqual(['view', 'db', 'cut']);
});

test('stopping cancels what is under way and starts nothing more', async () => {
  watcher.stop();
  await pass(1000);
  expect(calls.map(({ signal }) => signal.aborted)).toEqual([true]);
});

test('without auto-update an edit waits for Apply, while the window follows at no cost', async () => {
  await pass();
  await answerAll();
  watcher.setAutoUpdate(false);
  watcher.watch(chain(1));
  await pass();
  expect(asked()).toEqual([]);
  expect(statuses).toMatchObject({ db: { state: 'done' }, cut: { state: 'stale', held: true }, view: { held: true } });

  const turned = (level, angle) => chain(level, { view: node('window', 'cut', { angle }) });
  watcher.watch(turned(1, 30));
  expect([asked(), open()[0].cachedOnly]).toEqual([['view 0'], true]);
  await answer('view', { result: { angle: 30 } });
  watcher.watch(turned(1, 60));
  await answer('view', { held: true });
  expect(statuses.view).toMatchObject({ held: true, result: { angle: 30 } });

  watcher.apply();
  watcher.watch(turned(1, 90));
  await answerAll();
  expect(calls.slice(-3).map(({ cachedOnly, plan }) => [cachedOnly, plan.nodes.cut.params.level])).toEqual(
    Array(3).fill([false, 1]),
  );
  expect(Object.values(statuses).map(({ state }) => state)).toEqual(['done', 'done', 'done']);
});

test('a cancellation stops the work, which stays stopped until Apply', async () => {
  await pass(HEAD_START_MILLISECONDS);
  await answer('db');
  expect(watcher.cancel()).toBe(2);
  await pass(10 * PATIENCE_MILLISECONDS);
  expect(asked()).toEqual([]);
  expect(statuses).toMatchObject({ db: { state: 'done' }, cut: { held: true }, view: { held: true } });
  watcher.apply();
  await pass(HEAD_START_MILLISECONDS);
  expect(asked()).toEqual(['view 0', 'cut 0']);
});

test('a large graph opens with its windows alone, and its other nodes follow once the page has had time to draw', async () => {
  const asked = [];
  const evaluate = ({ target }) => Promise.resolve({ warnings: [], timings: {}, caption: asked.push(target) });
  const large = new PlanWatcher({ evaluate, state$ }, catalogue);
  large.watch(chain(0, Object.fromEntries(Array.from({ length: 120 }, (_, i) => [`more${i}`, node('slice', 'db')]))));
  await pass(DRAWING_MILLISECONDS - 10);
  expect(asked).toEqual(['view']);
  await pass(20);
  expect(asked).toHaveLength(123);
  large.stop();
});
