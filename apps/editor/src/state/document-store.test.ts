import { applyChanges, emptyDocument } from '@meshwire/dataflow';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DocumentStore } from './document-store.js';

const rename = (value) => ({ label: `Name it ${value}`, changes: [{ path: ['name'], value }] });
const addNode = (id) => ({ label: `Add ${id}`, changes: [{ path: ['nodes', id], value: { type: 'window' } }] });

/** A store, and an orchestrator whose messages travel only when the test says so. */
function setUp() {
  const refusals = [];
  const store = new DocumentStore((reason) => refusals.push(reason));
  const server = {
    document: emptyDocument(),
    revision: 0,
    applied: [],
    inbox: [],
    outbox: [],
    previews: [],
    apply(changes, editId) {
      server.document = applyChanges(server.document, changes).document;
      const change = { revision: ++server.revision, changes, history: {}, editId };
      server.outbox.push(() => store.changed(change));
    },
    receive(refusal) {
      if (server.inbox.length === 0) return;
      const { request, answer } = server.inbox.shift();
      if (!refusal && !server.applied.includes(request.id)) {
        server.applied.push(request.id);
        server.apply(request.edit.changes, request.id);
      }
      server.outbox.push(() => answer(refusal ? { ok: false, message: refusal } : { ok: true }));
    },
    deliver: () => server.outbox.shift()?.(),
    flush() {
      while (server.inbox.length > 0) server.receive();
      while (server.outbox.length > 0) server.deliver();
    },
    disconnect() {
      server.inbox = [];
      server.outbox = [];
      store.disconnected();
    },
    connect() {
      server.outbox = [];
      const { document, revision } = server;
      store.opened({ id: 'graph', directory: '/', document, revision, history: {} }, link);
    },
  };
  const link = {
    edit: (request, answer) => server.inbox.push({ request, answer }),
    preview: (changes) => server.previews.push(changes),
    undo: (answer) => answer({ ok: false, message: 'There is nothing to undo.' }),
    redo: (answer) => answer({ ok: true }),
    reopen: server.connect,
  };
  server.connect();
  return { store, server, refusals, state: store.state.getState };
}

describe('the document store', () => {
  test('shows an edit at once, and counts it as saved only after the answer', async () => {
    const { store, server, state } = setUp();
    const stored = store.edit(rename('flow'));
    expect(state()).toMatchObject({ document: { name: 'flow' }, unsaved: 1, history: { undo: 'Name it flow' } });
    server.receive();
    server.deliver();
    expect(state().unsaved).toBe(1);
    server.deliver();
    expect(state()).toMatchObject({ document: { name: 'flow' }, unsaved: 0 });
    expect(await stored).toBe(true);
  });

  test("keeps a pending edit on top of another tab's", () => {
    const { store, server, state } = setUp();
    store.edit(rename('mine'));
    server.apply([...rename('theirs').changes, ...addNode('a').changes]);
    server.deliver();
    expect(state().document).toMatchObject({ name: 'mine', nodes: { a: { type: 'window' } } });
  });

  test('rolls back a refused edit, says why, and keeps the later ones', async () => {
    const { store, server, state, refusals } = setUp();
    const stored = store.edit(addNode('a'));
    store.edit(addNode('b'));
    server.receive('The disk is full.');
    server.deliver();
    expect(Object.keys(state().document.nodes)).toEqual(['b']);
    expect(refusals).toEqual(['Add a was not saved. The disk is full.']);
    expect(await stored).toBe(false);
  });

  test('sends neither an edit that changes nothing nor one that would break the document', async () => {
    const { store, server, state, refusals } = setUp();
    expect(await store.edit({ label: 'Nothing', changes: [{ path: ['name'] }] })).toBe(true);
    expect(await store.edit(rename(5))).toBe(false);
    expect(refusals).toEqual([expect.stringContaining('name')]);
    expect(server.inbox).toEqual([]);
    expect(state().document).toEqual(emptyDocument());
  });

  test('shows a preview without storing it, and ends it where a drag comes back to its start', () => {
    const { store, server, state } = setUp();
    store.preview(rename('passing').changes);
    expect(state()).toMatchObject({ document: { name: 'passing' }, unsaved: 0 });
    store.edit({ label: 'Back', changes: [{ path: ['name'] }] });
    expect(state().document.name).toBeUndefined();
    expect(server.previews).toEqual([rename('passing').changes, []]);
  });

  test('stores the last value of a drag, although it is already shown', () => {
    const { store, server } = setUp();
    store.preview(rename('end').changes);
    store.edit(rename('end'));
    server.flush();
    expect(server.document.name).toBe('end');
  });

  test('asks for the whole document when it has missed a change', () => {
    const { server, state } = setUp();
    server.apply(addNode('missed').changes);
    server.outbox = [];
    server.apply(addNode('heard').changes);
    server.deliver();
    expect(state().document).toEqual(server.document);
  });

  test('says why it cannot undo', () => {
    const { store, refusals } = setUp();
    store.travel('undo');
    expect(refusals).toEqual(['There is nothing to undo.']);
  });

  test('loses and repeats no edit, however messages, other tabs and lost connections interleave', () => {
    const steps = fc.array(fc.constantFrom('edit', 'edit', 'other', 'receive', 'deliver', 'toggle'), {
      maxLength: 60,
      size: 'max',
    });
    fc.assert(
      fc.property(steps, (chosen) => {
        const { store, server, state } = setUp();
        const mine = [];
        chosen.forEach((step, index) => {
          if (step === 'edit') store.edit(addNode(`mine${mine.push(`mine${mine.length + 1}`)}`));
          else if (step === 'other') server.apply(addNode(`theirs${index}`).changes);
          else if (step !== 'toggle') server[step]();
          else if (state().connected) server.disconnect();
          else server.connect();
          expect(Object.keys(state().document.nodes)).toEqual(expect.arrayContaining(mine));
          if (state().unsaved === 0) expect(server.applied).toHaveLength(mine.length);
        });
        if (!state().connected) server.connect();
        server.flush();
        expect(state()).toMatchObject({ document: server.document, unsaved: 0 });
        expect(server.applied).toHaveLength(mine.length);
      }),
      { seed: 7 },
    );
  });
});
