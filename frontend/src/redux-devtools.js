// The browser's half of the bridge to the Redux DevTools extension: one instance there for each store on the server.
// The server sends this file's text and runs it as the body of a function, so it may export but not import.

/**
 * What the extension's `connect` returns.
 * @typedef {object} Connection
 * @property {(state: unknown) => void} init
 * @property {(action: {type: string}, state: unknown) => void} send
 * @property {(listener: (message: MonitorMessage) => void) => unknown} subscribe
 * @property {() => void} unsubscribe
 * @property {(text: string) => void} error
 */

/** @typedef {{connect: (options: object) => Connection}} Extension */

/**
 * What the extension tells a subscriber. A state is JSON text, except inside an imported history.
 * @typedef {object} MonitorMessage
 * @property {string} type
 * @property {string} [state]
 * @property {{type?: string, nextLiftedState?: History}} [payload]
 */

/** @typedef {{computedStates?: {state?: unknown}[], currentStateIndex?: number}} History */

/**
 * What the server sends. A revision is its number for a state that it still has.
 * @typedef {{type: 'clear'}
 *   | {type: 'close', store: number}
 *   | {type: 'error', store: number, name: string, text: string}
 *   | {type: 'init', store: number, name: string, state: string, revision: number}
 *   | {type: 'action', store: number, name: string, state: string, revision: number, action: {type: string}}
 * } ServerMessage
 */

/**
 * What the server is asked to do. It answers all but a jump with a new `init`, and a failure with an `error`.
 * @typedef {{type: 'connect' | 'jump' | 'load' | 'reset' | 'commit', store?: number, state?: string, revision?: number}} Command
 */

/** @typedef {{connection: Connection, revisions: Map<string, number>}} Instance */

const STATES_KEPT = 50;
const LARGEST_STATE = 1_000_000;

// Skipping, reordering and dispatching need reducers in the browser. With `import: true` the extension would send
// its own current state in place of the file.
const FEATURES = { pause: true, export: true, import: 'custom', jump: true };

/**
 * Connects an element to the extension, if there is one, and tells the server so.
 * @param {EventTarget & {isConnected: boolean, receive?: (messages: ServerMessage[]) => void}} element
 * @param {Extension | undefined} extension
 */
export function install(element, extension) {
  if (!extension) {
    return;
  }
  /** @type {Map<number, Instance>} */
  const instances = new Map();

  /** @param {Command} detail */
  const ask = (detail) => element.dispatchEvent(new CustomEvent('flowstate-command', { detail }));

  /** @param {number} store */
  const close = (store) => {
    instances.get(store)?.connection.unsubscribe();
    instances.delete(store);
  };

  /** @param {{store: number, name: string}} message */
  const open = ({ store, name }) => {
    const connection = extension.connect({ name, features: FEATURES, maxAge: STATES_KEPT });
    const instance = { connection, revisions: new Map() };
    instances.set(store, instance);
    connection.subscribe((message) => {
      if (!element.isConnected) {
        close(store);
        return;
      }
      try {
        const command = translate(message, instance.revisions);
        if (command) {
          ask({ ...command, store });
        }
      } catch (error) {
        connection.error(`Nothing was changed. ${error instanceof Error ? error.message : error}`);
      }
    });
    return instance;
  };

  element.receive?.([{ type: 'clear' }]);
  element.receive = (messages) => {
    for (const message of messages) {
      if (message.type === 'clear') {
        [...instances.keys()].forEach(close);
      } else if (message.type === 'close') {
        close(message.store);
      } else {
        show(instances.get(message.store) ?? open(message), message);
      }
    }
  };
  ask({ type: 'connect' });
}

/**
 * @param {Instance} instance
 * @param {Exclude<ServerMessage, {type: 'clear' | 'close'}>} message
 */
function show({ connection, revisions }, message) {
  if (message.type === 'error') {
    connection.error(message.text);
    return;
  }
  const state = JSON.parse(message.state);
  const text = JSON.stringify(state);
  // A map keeps the order of insertion, so its first key is the one that was sent longest ago.
  revisions.delete(text);
  revisions.set(text, message.revision);
  if (revisions.size > STATES_KEPT) {
    revisions.delete([...revisions.keys()][0]);
  }
  if (message.type === 'init') {
    connection.init(state);
  } else {
    connection.send(message.action, state);
  }
}

/**
 * @param {MonitorMessage} message
 * @param {Map<string, number>} revisions
 * @returns {Command | undefined}
 */
function translate(message, revisions) {
  /** @param {unknown} value */
  const describe = (value) => {
    const state = JSON.stringify(value);
    if (state.length > LARGEST_STATE) {
      throw new Error('The state is larger than the limit of 1 MB.');
    }
    return { state, revision: revisions.get(state) };
  };

  switch (message.type === 'DISPATCH' ? message.payload?.type : undefined) {
    case 'JUMP_TO_STATE':
    case 'JUMP_TO_ACTION':
      return { type: 'jump', ...describe(JSON.parse(message.state ?? '')) };
    case 'ROLLBACK':
      return { type: 'load', ...describe(JSON.parse(message.state ?? '')) };
    case 'IMPORT_STATE':
      return { type: 'load', ...describe(currentState(message.payload?.nextLiftedState)) };
    case 'RESET':
      return { type: 'reset' };
    case 'COMMIT':
      return { type: 'commit' };
    default:
      return undefined;
  }
}

/** @param {History | undefined} history */
function currentState(history) {
  const states = Array.isArray(history?.computedStates) ? history.computedStates : [];
  const state = (states[history?.currentStateIndex ?? -1] ?? states.at(-1))?.state;
  if (state === undefined) {
    throw new Error('The file holds no states. Import one that the extension exported from this store.');
  }
  return state;
}
