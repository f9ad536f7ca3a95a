package org.vaadin.addons.flowstate.browser;

import com.microsoft.playwright.Page;
import java.util.Arrays;
import java.util.List;

/** Holds or delays the messages between a page and its server. Each lane keeps its order, as a connection does. */
public final class Network {

    public enum Lane {
        REQUESTS,
        RESPONSES,
        PUSHES
    }

    private static final String SCRIPT = """
            (() => {
              const lane = () => ({ waiting: [], held: false });
              const network = window.testNetwork = {
                REQUESTS: lane(), RESPONSES: lane(), PUSHES: lane(), requests: 0, seed: 1, longest: 0,
                drain(lane) {
                  while (!lane.held && lane.waiting[0]?.due) lane.waiting.shift().deliver();
                }
              };
              const pass = (lane, deliver) => {
                const message = { deliver };
                const arrive = () => {
                  message.due = true;
                  network.drain(lane);
                };
                lane.waiting.push(message);
                network.seed = network.seed * 48271 % 2147483647;
                if (network.longest > 0) setTimeout(arrive, network.seed % network.longest);
                else arrive();
              };

              const { open, send } = XMLHttpRequest.prototype;
              XMLHttpRequest.prototype.open = function (method, url, ...rest) {
                this.isUidl = String(url).includes('v-r=uidl');
                return open.call(this, method, url, ...rest);
              };
              XMLHttpRequest.prototype.send = function (body) {
                if (!this.isUidl) return send.call(this, body);
                network.requests++;
                const handler = this.onreadystatechange;
                this.onreadystatechange = (event) => {
                  if (this.readyState === 4) pass(network.RESPONSES, () => handler.call(this, event));
                };
                pass(network.REQUESTS, () => send.call(this, body));
              };

              const onmessage = Object.getOwnPropertyDescriptor(WebSocket.prototype, 'onmessage');
              Object.defineProperty(WebSocket.prototype, 'onmessage', {
                ...onmessage,
                set(handler) {
                  onmessage.set.call(this, handler && ((event) => pass(network.PUSHES, () => handler.call(this, event))));
                }
              });
            })()""";

    private final Page page;

    Network(Page page) {
        this.page = page;
        page.addInitScript(SCRIPT);
    }

    /** Keeps back all messages in these lanes, or in every lane if none is named. */
    public void hold(Lane... lanes) {
        page.evaluate("lanes => lanes.forEach((name) => testNetwork[name].held = true)", names(lanes));
    }

    /** Lets these lanes, or all, deliver what they kept back and what comes after. */
    public void release(Lane... lanes) {
        page.evaluate("""
                lanes => lanes.forEach((name) => {
                  testNetwork[name].held = false;
                  testNetwork.drain(testNetwork[name]);
                })""", names(lanes));
    }

    /** Waits until a message is kept back in the lane. */
    public void awaitHeld(Lane lane) {
        page.waitForFunction("name => testNetwork[name].waiting.length > 0", lane.name());
    }

    /** Delays each later message by a random time below the given one. Zero ends the delays. */
    public void delay(long seed, int longestMillis) {
        page.evaluate(
                "([seed, longest]) => { Object.assign(testNetwork, { seed, longest }); }",
                List.of(1 + Math.floorMod(seed, Integer.MAX_VALUE - 1), longestMillis));
    }

    /** Counts the requests that Vaadin's client has made since the page was loaded. */
    public int requests() {
        return (int) page.evaluate("testNetwork.requests");
    }

    private static List<String> names(Lane... lanes) {
        return Arrays.stream(lanes.length == 0 ? Lane.values() : lanes)
                .map(Lane::name)
                .toList();
    }
}
