// Protects the input that has the focus from what the server does to the page. It leaves alone all that is not bound.
// The server sends this file's text and runs it as the body of a function, so it may export but not import.

/**
 * A bound field has `flowstateDelay`: how long after a key its text is sent, or -1 if only a commit sends it. A bound
 * Grid has `flowstateRows`.
 * @typedef {HTMLElement & {flowstateDelay?: number, flowstateRows?: boolean, flowstateRedraw?: Redraw}} Part
 */

/** @typedef {(edits: number, values: Record<string, unknown>) => void} Redraw */

/**
 * One stay of the focus in an input.
 * @typedef {object} Stay
 * @property {HTMLInputElement} input
 * @property {Part} host the element whose properties the server sets
 * @property {Part | undefined} field the bound field: the host, or one that is made of it and others
 * @property {object} prototype the host's own
 * @property {boolean} typing
 * @property {boolean} uncommitted
 * @property {boolean} moved
 * @property {number} sentAt
 * @property {ReturnType<typeof setTimeout>} [pause]
 */

const VALUES = ['value', 'selectedItems'];
const COMBO_BOX_VALUES = ['value', 'selectedItem', '_inputElementValue'];
const USER_EVENTS = 'keydown beforeinput input change paste drop pointerdown mousedown click blur focusout'.split(' ');
const EDITING_KEY = /^([acvxyz]|Arrow.*|Backspace|Delete|Home|End|Insert|Control|Meta|Shift|Alt.*)$/i;
const PAUSE_MILLIS = 1000;
const CELL_WITH_INPUTS = 'vaadin-grid-cell-content:has(input, textarea, vaadin-select)';

/**
 * Whether a key tells the page to do something, which may well be to put another value in the field.
 * @param {Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey' | 'altKey' | 'isComposing'>} event
 */
export function isCommand({ key, ctrlKey, metaKey, altKey, isComposing }) {
  return (
    !isComposing && (/^(Enter|Escape|F\d+)$/.test(key) || ((ctrlKey || metaKey || altKey) && !EDITING_KEY.test(key)))
  );
}

/** @param {Window & {flowstateTyping?: boolean}} page */
export function guardTyping(page) {
  if (page.flowstateTyping) return;
  page.flowstateTyping = true;

  /** @type {Stay | undefined} */
  let stay;
  /** @type {Part | undefined} The bound Grid whose cell has just lost the focus. */
  let leftGrid;
  /** @type {Event[]} */
  let userEvents = [];
  /** Hosts that have missed a value. */
  const behind = new WeakSet();
  /** @type {WeakMap<Part, number>} */
  const edits = new WeakMap();
  const moves = new MutationObserver(followMove);

  /** @param {Event} event */
  const isUnderWay = (event) => event.eventPhase !== Event.NONE;

  /**
   * @param {string} type
   * @param {(event: Event) => void} listener
   */
  const on = (type, listener) => page.addEventListener(type, listener, true);

  /** @param {Event} event */
  function begin(event) {
    const path = /** @type {Part[]} */ (event.composedPath());
    const input = /** @type {HTMLInputElement} */ (path[0]);
    if (stay?.input === input) return;
    end();
    const field = path.find((part) => part.flowstateDelay !== undefined);
    if (!input.matches?.('input, textarea') || !(field || path.some((part) => part.flowstateRows))) return;
    const host = (input.slot && input.parentElement) || input;
    const prototype = Object.getPrototypeOf(host);
    stay = { input, host, field, prototype, typing: false, uncommitted: false, moved: false, sentAt: 0 };
    if (field) shield(stay);
    moves.observe(page.document.body, { childList: true, subtree: true });
  }

  // A layer in the prototype chain, since Vaadin deletes an element's own property where it would set it to null.
  /** @param {Stay} now */
  function shield(now) {
    const layer = Object.create(now.prototype);
    const names = 'selectedItem' in now.prototype ? COMBO_BOX_VALUES : VALUES;
    for (const name of names.filter((each) => each in now.prototype)) {
      Object.defineProperty(layer, name, {
        get: () => Reflect.get(now.prototype, name, now.host),
        set(value) {
          offer(now, () => Reflect.set(now.prototype, name, value, now.host));
        },
      });
    }
    Object.setPrototypeOf(now.host, layer);
  }

  /**
   * The field sets its own properties too, and does so while it handles the user's events.
   * @param {Stay} now
   * @param {() => void} set
   */
  function offer(now, set) {
    const { input } = now;
    if (userEvents.some(isUnderWay)) {
      set();
    } else if (now.typing) {
      behind.add(now.host);
      if (performance.now() < now.sentAt) setTimeout(sendAgain, 0, now);
    } else {
      // The next key was going to replace the whole text, and still shall.
      const allSelected = input.selectionStart === 0 && input.value !== '' && input.selectionEnd === input.value.length;
      set();
      if (allSelected) queueMicrotask(() => stay === now && input.select());
    }
  }

  // A field that sends after a delay sends the last value that Vaadin knows of, and that is now the server's.
  /** @param {Stay} now */
  function sendAgain(now) {
    now.input.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  }

  /**
   * Only a draft that follows others' changes listens, so no other field makes a request for this.
   * @param {Part | undefined} field
   * @param {boolean} typing
   */
  function announce(field, typing) {
    field?.dispatchEvent(new CustomEvent('flowstate-typing', { detail: typing }));
  }

  /** @param {Stay} now */
  function typed(now) {
    const delay = now.field?.flowstateDelay ?? -1;
    if (!now.typing && !behind.has(now.host)) announce(now.field, true);
    now.typing = now.uncommitted = true;
    now.sentAt = performance.now() + delay;
    clearTimeout(now.pause);
    if (delay >= 0) {
      now.pause = setTimeout(() => {
        now.typing = false;
        catchUp(now.host);
      }, delay + PAUSE_MILLIS);
    }
  }

  // Asked after the field has sent its own text, the server answers with whichever value won.
  /** @param {Part} host */
  function catchUp(host, ignored = false) {
    if (!behind.has(host) || (stay?.host === host && stay.typing)) return;
    host.flowstateRedraw = (editsThen, values) => {
      if (editsThen === (edits.get(host) ?? 0)) {
        behind.delete(host);
        Object.assign(host, values);
      } else {
        catchUp(host);
      }
    };
    const detail = { host, ignored, edits: edits.get(host) ?? 0 };
    page.document.body.dispatchEvent(new CustomEvent('flowstate-behind', { detail }));
  }

  // A row that moves is taken out of the page and put back, which costs its input the focus.
  /** @param {MutationRecord[]} records */
  function followMove(records) {
    if (!stay || stay.input.matches(':focus')) return;
    const { input } = stay;
    stay.moved ||= records.some((record) => [...record.removedNodes].some((node) => node.contains(input)));
    if (stay.moved && input.isConnected) {
      input.focus?.({ preventScroll: true });
      stay.moved = !input.matches(':focus');
      // Chromium commits an input that is taken out. Other browsers would forget that it has changed.
      if (stay.uncommitted) input.dispatchEvent(new Event('change', { bubbles: true }));
    }
  }

  function end() {
    if (!stay) return;
    const { host, prototype, pause } = stay;
    if (stay.sentAt > 0) setTimeout(typingEnded, 0, stay);
    stay = undefined;
    moves.disconnect();
    clearTimeout(pause);
    Object.setPrototypeOf(host, prototype);
    setTimeout(catchUp, 0, host);
    setTimeout(reportLeft);
  }

  /** @param {Stay} ended */
  function typingEnded({ input, host, field }) {
    if (!(stay?.typing && stay.field === field)) announce(field, false);
    // The server ignores what a field sends once it is disabled, or behind a modal dialog.
    const modal = page.document.activeElement?.closest('[aria-modal=true]');
    if (field && (input.disabled || (modal && !modal.contains(input)))) {
      behind.add(host);
      catchUp(host, true);
    }
  }

  // It travels with the edit, so the server can tell whether it took that.
  /** @param {Event} event */
  function reportEdit(event) {
    const host = /** @type {Part[]} */ (event.composedPath()).find((part) => part.flowstateDelay !== undefined);
    if (host) page.document.body.dispatchEvent(new CustomEvent('flowstate-edited', { detail: { host } }));
  }

  // The server builds a cell again once it hears this, so it must not while the focus only moves with its row.
  function reportLeft() {
    if (stay?.moved) return;
    if (leftGrid && !leftGrid.querySelector(`${CELL_WITH_INPUTS}:focus-within`)) {
      leftGrid.dispatchEvent(new Event('flowstate-left'));
    }
    leftGrid = undefined;
  }

  for (const type of USER_EVENTS) {
    on(type, (event) => (userEvents = [...userEvents.filter(isUnderWay), event]));
  }
  on('focusin', begin);
  on('input', (event) => {
    begin(event);
    if (!stay) return;
    edits.set(stay.host, (edits.get(stay.host) ?? 0) + 1);
    if (!/^(checkbox|radio|range)$/.test(stay.input.type)) typed(stay);
  });
  on('change', (event) => {
    const host = /** @type {Part} */ (event.target);
    edits.set(host, (edits.get(host) ?? 0) + 1);
    if (stay?.host.contains(host)) stay.uncommitted = false;
  });
  on('change', reportEdit);
  // A list box has no change event.
  for (const type of ['selected-changed', 'selected-values-changed']) {
    on(type, (event) => userEvents.some(isUnderWay) && reportEdit(event));
  }
  on('keydown', (event) => {
    if (stay?.moved) end();
    if (stay && isCommand(/** @type {KeyboardEvent} */ (event))) stay.typing = false;
  });
  on('click', (event) => {
    if (stay?.moved) end();
    if (stay && event.composedPath()[0] !== stay.input) stay.typing = false;
  });
  on('focusout', (event) => {
    const path = /** @type {Part[]} */ (event.composedPath());
    if (path.some((part) => part.matches?.(CELL_WITH_INPUTS))) {
      leftGrid = path.find((part) => part.flowstateRows);
      setTimeout(reportLeft);
    }
    const left = stay;
    queueMicrotask(() => {
      followMove(moves.takeRecords());
      if (stay && stay === left && !stay.moved && !stay.input.matches(':focus')) end();
    });
  });
}
