import assert from 'node:assert/strict';
import { test } from 'node:test';
import { addressWriter, rewrite } from '../src/address.js';

function open(t, { safari = false } = {}) {
  t.mock.timers.enable({ apis: ['setTimeout'] });
  const calls = [];
  const client = { busy: false, isActive: () => client.busy };
  const record = (kind) => (state, title, url) => {
    page.location.href = url;
    calls.push(`${kind} ${new URL(url).search}`);
  };
  const page = Object.assign(new EventTarget(), safari ? { GestureEvent: {} } : {}, {
    location: { href: 'http://127.0.0.1/list' },
    history: { pushState: record('push'), replaceState: record('replace') },
    Vaadin: { Flow: { clients: { client } } },
  });
  const pass = (millis) => {
    for (let i = 0; i < millis; i += 10) t.mock.timers.tick(10);
  };
  return { writer: addressWriter(page, false), calls, client, pass };
}

test("others' parameters and the fragment keep their spelling", () => {
  assert.equal(
    rewrite('http://127.0.0.1/list?a=%7e+b&t%65xt=old&flag&text=older#top', { names: ['text'], pairs: 'text=new' }),
    'http://127.0.0.1/list?a=%7e+b&flag&text=new#top',
  );
  assert.equal(rewrite('http://127.0.0.1/list?text=old', { names: ['text'], pairs: '' }), 'http://127.0.0.1/list');
});

for (const [safari, allowed, seconds] of [
  [false, 200, 10],
  [true, 100, 30],
]) {
  test(`typing stays within ${allowed} calls in ${seconds} s, and the last text arrives`, (t) => {
    const { writer, calls, pass } = open(t, { safari });
    for (let key = 1; key <= seconds * 100; key++) {
      writer.write(['text'], `text=${key}`, false);
      pass(10);
    }
    pass(400);
    assert.ok(calls.length <= allowed, `${calls.length} calls`);
    assert.equal(calls.at(-1), `replace ?text=${seconds * 100}`);
  });
}

test('each push has an entry of its own, after what was typed into the one before', (t) => {
  const { writer, calls, pass } = open(t);
  writer.write(['text'], 'text=a', false);
  writer.write(['text'], 'text=ab', false);
  writer.write(['id'], 'id=1', true);
  writer.write(['id'], 'id=2', true);
  pass(1000);
  assert.deepEqual(calls, ['replace ?text=a', 'replace ?text=ab', 'push ?text=ab&id=1', 'push ?text=ab&id=2']);
});

test('a write waits for a request and for a question, and is void once the page has moved', (t) => {
  const { writer, calls, client, pass } = open(t);
  const outlet = {};
  client.busy = true;
  writer.write(['text'], 'text=a', false);
  pass(500);
  writer.hold(outlet);
  client.busy = false;
  pass(500);
  assert.deepEqual(calls, []);

  outlet.serverConnected(true);
  pass(260);
  writer.write(['text'], 'text=b', false);
  writer.moved();
  pass(500);
  assert.deepEqual(calls, ['replace ?text=a']);
});
