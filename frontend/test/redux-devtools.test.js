// The extension's side follows its own documents, in github.com/reduxjs/redux-devtools: extension/docs/API/Methods.md
// for the connection, and docs/Integrations/Remote.md for the monitor's messages.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { install } from '../src/redux-devtools.js';

function page({ withExtension = true } = {}) {
  const element = Object.assign(new EventTarget(), { isConnected: true });
  const commands = [];
  const connections = [];
  element.addEventListener('flowstate-command', (event) => commands.push(JSON.parse(JSON.stringify(event.detail))));
  const extension = {
    connect(options) {
      const calls = [];
      const record =
        (name) =>
        (...args) =>
          calls.push([name, ...args]);
      const connection = { options, calls, subscribe: (listener) => (connection.monitor = listener) };
      for (const name of ['init', 'send', 'error', 'unsubscribe']) {
        connection[name] = record(name);
      }
      connections.push(connection);
      return connection;
    },
  };
  install(element, withExtension ? extension : undefined);
  return { element, commands, connections, extension };
}

function connected() {
  const { element, commands, connections, extension } = page();
  element.receive([
    { type: 'init', store: 1, name: 'cart', state: '{"n":0}', revision: 2 },
    { type: 'action', store: 1, name: 'cart', state: '{"n": 1.0}', revision: 3, action: { type: 'Add' } },
  ]);
  commands.length = 0;
  const dispatch = (payload, state) => connections[0].monitor({ type: 'DISPATCH', payload, state });
  return { element, commands, connections, extension, cart: connections[0], dispatch };
}

test('the server is only asked to connect if there is an extension', () => {
  assert.deepEqual(page({ withExtension: false }).commands, []);
  assert.deepEqual(page().commands, [{ type: 'connect' }]);
});

test('each store is an instance, which gets its first state and then each action', () => {
  const { element, connections, cart } = connected();
  element.receive([{ type: 'init', store: 9, name: 'board', state: '[]', revision: 10 }]);

  assert.deepEqual(
    connections.map((connection) => connection.options.name),
    ['cart', 'board'],
  );
  assert.deepEqual(cart.calls, [
    ['init', { n: 0 }],
    ['send', { type: 'Add' }, { n: 1 }],
  ]);
});

test('a jump names the revision of its state, however the JSON is spelled', () => {
  const { commands, dispatch } = connected();
  dispatch({ type: 'JUMP_TO_STATE', index: 0 }, '{ "n": 0 }');
  dispatch({ type: 'JUMP_TO_ACTION', actionId: 1 }, '{"n":1}');

  assert.deepEqual(commands, [
    { type: 'jump', store: 1, state: '{"n":0}', revision: 2 },
    { type: 'jump', store: 1, state: '{"n":1}', revision: 3 },
  ]);
});

test('only the latest states are remembered', () => {
  const { element, commands, dispatch } = connected();
  for (let n = 2; n <= 50; n++) {
    element.receive([{ type: 'action', store: 1, state: `{"n":${n}}`, revision: n + 2, action: { type: 'Add' } }]);
  }
  dispatch({ type: 'JUMP_TO_STATE' }, '{"n":0}');
  dispatch({ type: 'JUMP_TO_STATE' }, '{"n":1}');

  assert.deepEqual(
    commands.map((command) => command.revision),
    [undefined, 3],
  );
});

test('reset, commit and rollback go to the server', () => {
  const { commands, dispatch } = connected();
  dispatch({ type: 'RESET' });
  dispatch({ type: 'COMMIT' });
  dispatch({ type: 'ROLLBACK' }, '{"n":0}');

  assert.deepEqual(commands, [
    { type: 'reset', store: 1 },
    { type: 'commit', store: 1 },
    { type: 'load', store: 1, state: '{"n":0}', revision: 2 },
  ]);
});

test("an import loads the history's current state, or else its last", () => {
  const { commands, dispatch } = connected();
  const computedStates = [{ state: { n: 7 } }, { state: { n: 8 } }];
  dispatch({ type: 'IMPORT_STATE', nextLiftedState: { computedStates, currentStateIndex: 0 } });
  dispatch({ type: 'IMPORT_STATE', nextLiftedState: { computedStates } });

  assert.deepEqual(commands, [
    { type: 'load', store: 1, state: '{"n":7}' },
    { type: 'load', store: 1, state: '{"n":8}' },
  ]);
});

test('what cannot be read is reported in the extension and never reaches the server', () => {
  const { commands, cart, dispatch } = connected();
  dispatch({ type: 'IMPORT_STATE', nextLiftedState: [{ type: 'Add' }] });
  dispatch({ type: 'JUMP_TO_STATE' }, '{"n":');
  dispatch({ type: 'JUMP_TO_STATE' }, JSON.stringify('x'.repeat(1_000_000)));

  const errors = cart.calls.filter(([name]) => name === 'error').map(([, text]) => text);
  assert.deepEqual(commands, []);
  assert.equal(errors.length, 3);
  assert.match(errors[0], /holds no states/);
  assert.match(errors[2], /limit of 1 MB/);
});

test('other messages are passed over', () => {
  const { commands, cart, dispatch } = connected();
  cart.monitor({ type: 'START' });
  cart.monitor({ type: 'STOP' });
  cart.monitor({ type: 'ACTION', payload: '{"type":"RESET"}' });
  dispatch({ type: 'PAUSE_RECORDING', status: true });

  assert.deepEqual(commands, []);
  assert.equal(cart.calls.length, 2);
});

test("the server's errors show in the extension", () => {
  const { element, cart } = connected();
  element.receive([{ type: 'error', store: 1, name: 'cart', text: 'refused' }]);

  assert.deepEqual(cart.calls.at(-1), ['error', 'refused']);
});

test('an instance ends with its store, its element, or a new installation', () => {
  const endings = [
    ({ element }) => element.receive([{ type: 'close', store: 1 }]),
    ({ element, extension }) => install(element, extension),
    ({ element, dispatch }) => {
      element.isConnected = false;
      dispatch({ type: 'RESET' });
    },
  ];
  for (const end of endings) {
    const bridge = connected();
    end(bridge);

    assert.deepEqual(bridge.cart.calls.at(-1), ['unsubscribe']);
    assert.ok(bridge.commands.every((command) => command.type === 'connect'));
  }
});
