import assert from 'node:assert/strict';
import { test } from 'node:test';
import { beat } from '../src/presence.js';

/** A page whose requests get these statuses in turn; none stands for a network that is down. */
function page(...statuses) {
  const timers = [];
  const sent = [];
  return Object.assign(new EventTarget(), {
    sent,
    document: { baseURI: 'http://localhost/app/' },
    navigator: { sendBeacon: (url) => sent.push(url) },
    setTimeout: (task) => timers.push(task),
    fetch(url) {
      sent.push(url);
      const status = statuses.shift();
      return status ? Promise.resolve({ status }) : Promise.reject(new TypeError('Failed to fetch'));
    },
    async pass(beats) {
      for (let i = 0; i < beats; i++) {
        await Promise.all(timers.splice(0).map((task) => task()));
      }
    },
  });
}

const BEAT = 'http://localhost/app/?v-r=heartbeat&v-uiId=3';

test('beats go on through an outage, and end with the session', async () => {
  const tab = page(200, undefined, 503, 200, 403);
  beat(tab, 3, 1000);

  await tab.pass(10);
  tab.dispatchEvent(new Event('pagehide'));

  assert.deepEqual(tab.sent, Array(5).fill(BEAT));
});

test('a page that is started twice beats once and says goodbye once', async () => {
  const tab = page(200, 200);
  beat(tab, 3, 1000);
  beat(tab, 3, 1000);

  await tab.pass(1);
  tab.dispatchEvent(new Event('pagehide'));

  assert.deepEqual(tab.sent, [BEAT, `${BEAT}&flowstate-left=1`]);
});
