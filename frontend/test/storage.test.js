import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';

const SOURCE = readFileSync(new URL('../src/storage.js', import.meta.url), 'utf8');
const KEY = 'flowstate:/notes';

const whole = (state, schema = 1) => JSON.stringify({ format: 1, schema, state });
const patch = (...operations) => JSON.stringify({ format: 1, schema: 1, patch: operations });
const replace = (path, value) => ({ op: 'replace', path, value });

/** One localStorage and its tabs. Storage events wait for `deliver`, as they do between processes. */
function browser(quota = Infinity) {
  const items = new Map();
  const tabs = [];
  const pending = [];

  function open(writer, limit = 10_000) {
    const page = new EventTarget();
    const tell = (key, newValue) => {
      for (const other of tabs.filter((tab) => tab !== page)) {
        pending.push(() => other.dispatchEvent(Object.assign(new Event('storage'), { key, newValue })));
      }
    };
    const defined = new Map();
    const window = {
      HTMLElement: EventTarget,
      CustomEvent,
      addEventListener: page.addEventListener.bind(page),
      removeEventListener: page.removeEventListener.bind(page),
      customElements: {
        get: (tag) => defined.get(tag),
        define(tag, type) {
          assert.ok(!defined.has(tag));
          defined.set(tag, type);
        },
      },
      localStorage: {
        getItem: (key) => items.get(key) ?? null,
        setItem(key, value) {
          if ([...new Map(items).set(key, value).values()].join('').length > quota) {
            throw new DOMException('No room', 'QuotaExceededError');
          }
          items.set(key, value);
          tell(key, value);
        },
        removeItem: (key) => items.delete(key) && tell(key, null),
      },
    };
    runInNewContext(SOURCE + SOURCE, window);
    const element = new (defined.get('flowstate-storage'))();
    const reports = [];
    let turn = 0;
    element.addEventListener('report', ({ detail }) => reports.push(JSON.parse(JSON.stringify(detail))));
    element.connectedCallback();
    tabs.push(page);
    element.open({ opening: 1, area: 'localStorage', key: KEY, writer, limit });
    const take = () => {
      turn = reports.findLast((report) => report.turn)?.turn ?? turn;
      return reports.splice(0);
    };
    const write = (from, to, text, more) => element.write({ turn, from, to, text, keep: false, confirm: 0, ...more });
    return { element, window, take, write, first: take()[0] };
  }

  const deliver = () => pending.splice(0).forEach((event) => event());
  return { items, open, deliver, state: () => JSON.parse(items.get(KEY)).state };
}

test('a patch changes the stored document in place', () => {
  const { open, state } = browser();
  const tab = open('a');
  tab.write(null, 'a.1', whole({ list: [1, 2, 3], map: { 'a/b~': 1, gone: 2 } }));
  tab.write(
    'a.1',
    'a.2',
    patch(
      { op: 'remove', path: '/list/0' },
      { op: 'add', path: '/list/2', value: 4 },
      { op: 'move', from: '/list/2', path: '/list/0' },
      replace('/list/1', 9),
      replace('/map/a~1b~0', 5),
      { op: 'remove', path: '/map/gone' },
    ),
    { confirm: 2 },
  );

  assert.deepEqual(state(), { list: [4, 9, 3], map: { 'a/b~': 5 } });
  assert.deepEqual(tab.take(), [{ opening: 1, saved: 2 }]);
});

test('a whole state that is no object can be replaced', () => {
  const { open, state } = browser();
  const tab = open('a');
  tab.write(null, 'a.1', whole('light'));
  tab.write('a.1', 'a.2', patch(replace('', 'dark')));
  assert.equal(state(), 'dark');
});

test('a map key named __proto__ is plain data', () => {
  const { open, items } = browser();
  const tab = open('a');
  tab.write(null, 'a.1', whole({}));
  tab.write('a.1', 'a.2', patch({ op: 'add', path: '/__proto__/x', value: 1 }));
  assert.equal(tab.take()[0].failure, 'misfit');
  tab.write('a.1', 'a.3', patch({ op: 'add', path: '/__proto__', value: { x: 1 } }));
  assert.match(items.get(KEY), /"state":\{"__proto__":\{"x":1\}\}/);
});

test('a patch for another schema, or for a part that the entry lacks, changes nothing', () => {
  for (const stored of [whole({ a: 1, b: 1 }, 2), whole({ a: 1 })]) {
    const { open, items } = browser();
    items.set(KEY, stored);
    const tab = open('a');
    tab.write('', 'a.1', patch(replace('/a', 2), replace('/b', 2)));
    assert.equal(tab.take()[0].failure, 'misfit');
    assert.equal(items.get(KEY), stored);
  }
});

test('another tab reports the patches and not the document, and the writer hears nothing', () => {
  const { open, deliver, items } = browser();
  const a = open('a');
  a.write(null, 'a.1', whole({ n: 0, m: 0 }));
  const b = open('b');
  const patches = [patch(replace('/n', 1))];
  a.write('a.1', 'a.2', patches[0]);
  deliver();

  assert.deepEqual(b.take(), [{ opening: 1, turn: 2, lineage: ['a.2', 'a.1'], known: 'a.1', patches }]);
  assert.deepEqual(a.take(), []);
  assert.deepEqual([...items.keys()], [KEY]);
});

test('an entry that differs from what was announced is reported whole', () => {
  const { open, deliver, items } = browser();
  const a = open('a');
  a.write(null, 'a.1', whole({ n: 0, m: 0 }));
  const b = open('b');
  a.write('a.1', 'a.2', patch(replace('/n', 1)));
  items.set(KEY, items.get(KEY).replace('"m":0', '"m":7'));
  deliver();
  assert.equal(b.take()[0].text, items.get(KEY));
});

test('a write to an entry that has moved on is dropped, with those behind it', () => {
  const { open, state } = browser();
  const a = open('a');
  a.write(null, 'a.1', whole([1, 2]));
  const b = open('b');
  a.write('a.1', 'a.2', patch({ op: 'remove', path: '/0' }));
  b.write('a.1', 'b.1', patch(replace('/0', 9)));
  b.write('b.1', 'b.2', patch(replace('/0', 8)));

  assert.deepEqual(state(), [2]);
  assert.equal(b.take().length, 1);
});

test('tabs of one store instance do not report its writes, and either can carry on', () => {
  const { open, deliver, state } = browser();
  const [first, second] = [open('a'), open('a')];
  first.write(null, 'a.1', whole({ n: 0 }));
  deliver();
  first.write('a.1', 'a.2', patch(replace('/n', 1)));
  second.write('a.2', 'a.3', patch(replace('/n', 2)));
  deliver();

  assert.deepEqual(state(), { n: 2 });
  assert.deepEqual([...first.take(), ...second.take()], []);
});

test('an entry past the limit is neither sent nor written', () => {
  const { open, items } = browser();
  items.set(KEY, 'x'.repeat(101));
  const tab = open('a', 100);
  assert.deepEqual(tab.first, { opening: 1, turn: 1, lineage: [''], known: null, oversize: true });
  tab.write('', 'a.1', whole('y'.repeat(100)), { keep: true });
  assert.equal(tab.take()[0].failure, 'big');
  assert.equal(items.get(KEY), 'x'.repeat(101));
});

test('an unreadable entry is moved aside, or stays if both do not fit', () => {
  const junk = 'x'.repeat(500);
  for (const [quota, moved] of [
    [Infinity, true],
    [600, true],
    [520, false],
  ]) {
    const { open, items } = browser(quota);
    items.set(KEY, junk);
    const tab = open('a');
    tab.write('', 'a.1', whole(1), { keep: true });
    assert.equal(items.get(moved ? KEY + '#unreadable' : KEY), junk);
    assert.equal(tab.take()[0]?.failure, moved ? undefined : 'full');
  }
});

test('clearing removes the entry and its copy, and other tabs report that', () => {
  const { open, items, deliver } = browser();
  items.set(KEY, whole(1)).set(KEY + '#unreadable', 'x');
  const [a, b] = [open('a'), open('b')];
  a.element.clear();
  deliver();

  assert.equal(items.size, 0);
  assert.equal(a.take()[0].cleared, true);
  assert.deepEqual(b.take()[0].lineage, []);
});

test('storage that is switched off is reported', () => {
  const tab = browser().open('a');
  delete tab.window.localStorage;
  tab.element.look();
  assert.deepEqual(tab.take(), [{ opening: 1, turn: 2, unavailable: true }]);
});

test('an element that has left the page hears no more', () => {
  const { open, deliver } = browser();
  const [a, b] = [open('a'), open('b')];
  b.element.disconnectedCallback();
  a.write(null, 'a.1', whole(1));
  deliver();
  assert.deepEqual(b.take(), []);
});
