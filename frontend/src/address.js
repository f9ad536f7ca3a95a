// Writes parameters into the address, no more often than browsers allow, and never while the router is at work.
// The server sends this file's text and runs it as the body of a function, so it may export but not import.

/**
 * @typedef {object} Write
 * @property {string[]} names the parameters that it takes out
 * @property {string} pairs what it puts in their place, already encoded
 * @property {boolean} push whether it makes a new history entry
 */

/** @typedef {Window & {Vaadin?: {Flow?: {clients?: Record<string, {isActive(): boolean}>}}}} Page */

// Chromium and Firefox take 200 calls in 10 seconds, and Safari 100 in 30.
const PAUSE_MILLIS = 100;
const SAFARI_PAUSE_MILLIS = 320;
// The router moves to a history entry a moment after the server has agreed to it.
const SETTLE_MILLIS = 250;

/**
 * Leaves the other parameters and the fragment exactly as they are spelt.
 * @param {string} address
 * @param {Pick<Write, 'names' | 'pairs'>} write
 */
export function rewrite(address, { names, pairs }) {
  const url = new URL(address);
  const others = url.search
    .slice(1)
    .split('&')
    .filter((pair) => !names.some((name) => new URLSearchParams(pair).has(name)));
  url.search = [...others, pairs].filter(Boolean).join('&');
  return url.href;
}

/**
 * @param {Page} page
 * @param {boolean} react whether the application's router is React's
 */
export function addressWriter(page, react) {
  const pause = 'GestureEvent' in page ? SAFARI_PAUSE_MILLIS : PAUSE_MILLIS;
  /** @type {Write[]} */
  let queue = [];
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  let held = false;

  /** @param {number} millis */
  function wait(millis) {
    clearTimeout(timer);
    timer = setTimeout(() => {
      timer = undefined;
      next();
    }, millis);
  }

  function next() {
    if (timer !== undefined || held || queue.length === 0) return;
    // The request may be a navigation, and the router would then apply this address to the next view.
    if (Object.values(page.Vaadin?.Flow?.clients ?? {}).some((client) => client.isActive())) {
      wait(20);
      return;
    }
    const end = queue.findIndex((write, index) => index > 0 && write.push);
    const writes = queue.splice(0, end < 0 ? queue.length : end);
    const url = writes.reduce(rewrite, page.location.href);
    if (url !== page.location.href) go(url, writes[0].push);
    wait(pause);
  }

  /**
   * @param {string} url
   * @param {boolean} push
   */
  function go(url, push) {
    if (react) {
      const detail = { url, replace: !push, callback: false, state: page.history.state?.usr };
      page.dispatchEvent(new CustomEvent('vaadin-navigate', { detail }));
    } else {
      page.history[push ? 'pushState' : 'replaceState'](page.history.state, '', url);
      page.dispatchEvent(new CustomEvent('vaadin-navigated'));
    }
  }

  return {
    /**
     * @param {string[]} names
     * @param {string} pairs
     * @param {boolean} push
     */
    write(names, pairs, push) {
      queue.push({ names, pairs, push });
      next();
    },

    /** The page has moved to another address, so what waited for the old one is void. */
    moved() {
      queue = [];
      held = false;
      wait(SETTLE_MILLIS);
    },

    /**
     * A navigation waits for the user's answer, which the server gives to the router's outlet.
     * @param {{serverConnected?: (cancelled: boolean) => void}} outlet
     */
    hold(outlet) {
      const answer = outlet.serverConnected;
      held = true;
      outlet.serverConnected = (cancelled) => {
        held = false;
        wait(SETTLE_MILLIS);
        answer?.call(outlet, cancelled);
      };
    },
  };
}
