import { EngineGoneError } from '@meshwire/engine';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { SupervisedEngine } from './supervised-engine.js';

const node = (title, from, params = {}) => ({
  type: 'any',
  title,
  params,
  inputs: from ? { data: [{ node: from, output: 'data' }] } : {},
});

/** `view` shows `cut`, which is cut from `db`. */
function requests(cut) {
  const [db, view] = [node('Database'), node('Window', 'cut')];
  const upTo = { db: { db }, cut: { db, cut: node('Slice', 'db', cut) } };
  const parts = { view: { ...upTo.cut, view }, ...upTo };
  return Object.entries(parts).map(([target, nodes]) => ({ plan: { nodes, clock: { state: 0 } }, target }));
}

let engines;

/** Each call takes a moment. It dies of a node with `kills`, or of the bundle of that name. */
function start({ stillborn = false } = {}) {
  let die;
  const gone = new Promise((resolve) => (die = () => resolve('it was killed')));
  const death = gone.then((cause) => Promise.reject(new EngineGoneError(cause)));
  const work = (isDeadly, result) =>
    Promise.race([death, new Promise((resolve) => setTimeout(() => (isDeadly ? die() : resolve(result())), 10))]);
  const named = new Set();
  const engine = {
    gone,
    close: async () => die(),
    catalogue: () => work(stillborn, () => []),
    evaluate: ({ plan, target }) =>
      work(plan.nodes.cut?.params.kills, () => named.add(target) && { result: { target } }),
    bundle: (key) => work(key === 'kills', ((isNamed) => () => (isNamed ? key : undefined))(named.has(key))),
  };
  engines.push(engine);
  return engine;
}

async function settled(promise) {
  promise.catch(() => {});
  await vi.runAllTimersAsync();
  return promise;
}

const evaluateAll = (engine, cut) => settled(Promise.all(requests(cut).map((request) => engine.evaluate(request))));

beforeEach(() => {
  vi.useFakeTimers();
  engines = [];
});
afterEach(() => vi.useRealTimers());

test('requests under way at a crash are answered by the next engine', async () => {
  const engine = new SupervisedEngine(start);
  const states = [];
  engine.state$.subscribe(({ state }) => states.push(state));
  setTimeout(() => engines[0].close(), 15);
  expect((await evaluateAll(engine)).map(({ result }) => result.target)).toEqual(['view', 'db', 'cut']);
  expect(states).toEqual(['starting', 'ready', 'restarting', 'ready']);
});

test('the node that kills the engine fails, with those downstream, and is not run again until it changes', async () => {
  const engine = new SupervisedEngine(start);
  for (let turn = 0; turn < 3; turn++) {
    const [view, db, cut] = await evaluateAll(engine, { kills: true });
    expect(cut.failure).toMatchObject({ node: 'cut', message: expect.stringMatching(/^Slice: .* it was killed/) });
    expect([view.failure, db.failure]).toEqual([cut.failure, undefined]);
    expect(engines).toHaveLength(3);
  }
  expect((await evaluateAll(engine, { kills: false })).filter(({ failure }) => failure)).toEqual([]);
});

test('a bundle that kills the engine is refused from then on', async () => {
  const engine = new SupervisedEngine(start);
  for (let turn = 0; turn < 2; turn++) await expect(settled(engine.bundle('kills'))).rejects.toThrow(/this geometry/);
  expect(engines).toHaveLength(3);
});

test('a bundle waits for the evaluation that names it to a new engine', async () => {
  const engine = new SupervisedEngine(start);
  const bundles = Promise.all([engine.bundle('view'), engine.bundle('unknown')]);
  await evaluateAll(engine);
  expect(await bundles).toEqual(['view', undefined]);
});

test('an engine that cannot start is given up on, until it is forgiven', async () => {
  let stillborn = true;
  const engine = new SupervisedEngine(() => start({ stillborn }));
  await expect(settled(engine.catalogue())).rejects.toThrow('The engine stopped 6 times in a row: it was killed.');
  expect(engines).toHaveLength(6);
  stillborn = false;
  engine.forgive();
  expect(await settled(engine.catalogue())).toEqual([]);
});
