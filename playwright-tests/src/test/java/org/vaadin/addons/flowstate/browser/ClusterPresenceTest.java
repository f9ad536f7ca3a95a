package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.vaadin.addons.flowstate.browser.PresenceTest.avatars;
import static org.vaadin.addons.flowstate.browser.PresenceTest.outlines;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

/** Two demos in processes of their own. It prints how long people take to go. A closed tab must not wait for the timeout. */
class ClusterPresenceTest extends BrowserTest {

    @Test
    void onPostgres() throws IOException {
        EmbeddedPostgres postgres = stopAfterPages(Postgres.start());
        String[] arguments = Postgres.demoArguments(postgres);
        DemoProcess left = startDemo(arguments);
        DemoProcess right = startDemo(arguments);

        chatAndEditAnInvoice(left, right);
        closeCutAndKill(left, right);
    }

    @Test
    void onHazelcast() throws IOException {
        int first = freePort();
        String profile = "--spring.profiles.active=hazelcast";
        String members = "--demo.hazelcast.members=127.0.0.1:" + first;
        DemoProcess left = startDemo(profile, members, "--demo.hazelcast.port=" + first);

        closeCutAndKill(left, startDemo(profile, members, "--demo.hazelcast.port=" + freePort()));
    }

    private void chatAndEditAnInvoice(DemoProcess left, DemoProcess right) {
        Page ann = open(left, "/chat");
        Page bob = open(right, "/chat");
        say(ann, "<b>Is invoice 99900 ready?</b>");
        assertThat(bob.locator("vaadin-message")).containsText("<b>Is invoice 99900 ready?</b>");
        say(bob, "Almost. I am at its note now.");
        assertThat(ann.locator("vaadin-message")).hasCount(2);
        Pages.screenshots(ann, "chat");

        visit(ann, left.url("/invoices?id=99900"));
        visit(bob, right.url("/invoices?id=99900"));
        bob.getByLabel("Note").focus();
        assertThat(avatars(ann)).hasCount(2);
        assertThat(outlines(ann.locator("vaadin-text-field:has-text('Note')"))).hasCount(1);
        Pages.screenshots(ann, "invoices-presence");

        bob.getByText("New", new Page.GetByTextOptions().setExact(true)).click();
        assertThat(avatars(ann)).hasCount(1);
        assertThat(avatars(bob)).hasCount(0);
        ann.close();
        bob.close();
    }

    private static void say(Page page, String text) {
        page.getByLabel("Message from").fill(text);
        page.getByLabel("Message from").press("Enter");
    }

    private void closeCutAndKill(DemoProcess left, DemoProcess right) {
        Page stays = open(left, "/shared-form");
        Page killed = open(right, "/shared-form");
        Page cut = open(left, "/shared-form");
        Page closed = open(right, "/shared-form");
        killed.locator("#live").getByLabel("Title").focus();
        cut.locator("#live").getByLabel("Venue").focus();
        Locator highlights = outlines(stays.locator("#live"));
        assertThat(highlights).hasCount(2);
        assertThat(avatars(stays)).hasCount(4);
        assertThat(avatars(closed)).hasCount(4);
        Assertions.assertThat(faces(stays)).isEqualTo(faces(closed));
        Pages.screenshots(stays, "shared-form-presence");

        awaitGone(stays, 3, 8, "A closed tab", closed::close);

        // Both browsers complain that their server is out of reach.
        List.of("net::ERR_", "WebSocket").forEach(this::allowError);
        awaitGone(stays, 1, 30, "A cut connection and a killed node", () -> {
            cut.context().setOffline(true);
            right.kill();
        });
        assertThat(highlights).hasCount(0);

        cut.context().setOffline(false);
        assertThat(avatars(stays)).hasCount(2);
    }

    private static void awaitGone(Page watcher, int left, int seconds, String what, Runnable cause) {
        cause.run();
        long start = System.nanoTime();
        // An assertion would look only once a second.
        watcher.waitForFunction(
                "count => document.querySelector('vaadin-avatar-group').items.length === count",
                left,
                new Page.WaitForFunctionOptions().setTimeout(seconds * 1000.0));
        System.out.printf("%s: gone after %d ms%n", what, (System.nanoTime() - start) / 1_000_000);
    }

    private static Object faces(Page page) {
        return avatars(page).evaluateAll("all => all.map((avatar) => `${avatar.name} ${avatar.colorIndex}`)");
    }

    private static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }
}
