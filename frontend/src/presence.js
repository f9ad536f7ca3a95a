// Tells the server that this page is still there, and when it no longer is.
// The server sends this file's text and runs it as the body of a function, so it may export but not import.

/** @typedef {Window & {flowstateStopBeating?: () => void}} Page */

/**
 * Sends Vaadin's own heartbeat more often, which security rules let through and which counts as no user's activity.
 * @param {Page} page
 * @param {number} ui the id of the page's UI
 * @param {number} pause milliseconds between two beats
 */
export function beat(page, ui, pause) {
  page.flowstateStopBeating?.();
  const url = new URL(`?v-r=heartbeat&v-uiId=${ui}`, page.document.baseURI).href;
  const goodbye = () => page.navigator.sendBeacon(`${url}&flowstate-left=1`);
  let stopped = false;
  const stop = () => {
    stopped = true;
    page.removeEventListener('pagehide', goodbye);
  };
  // Each timer starts from a response. Chrome would slow an interval in a hidden tab down to one call a minute.
  const next = () =>
    page.setTimeout(async () => {
      if (stopped) {
        return;
      }
      const response = await page
        .fetch(url, { method: 'POST', signal: AbortSignal.timeout(2 * pause) })
        .catch(() => undefined);
      // The session or the UI is over.
      if (response?.status === 403 || response?.status === 404) {
        stop();
      } else {
        next();
      }
    }, pause);
  page.flowstateStopBeating = stop;
  page.addEventListener('pagehide', goodbye);
  next();
}
