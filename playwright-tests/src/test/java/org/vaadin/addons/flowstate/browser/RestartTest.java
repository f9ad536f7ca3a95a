package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vaadin.addons.flowstate.browser.OrderDraftTest.enter;
import static org.vaadin.addons.flowstate.browser.OrderDraftTest.input;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo stops and starts again with Tomcat's persistent sessions, while one visitor has every page open. */
class RestartTest extends BrowserTest {
    private DemoProcess demo;

    @Test
    void everyPageGoesOnWithoutAReload(@TempDir Path sessions) throws IOException {
        List.of("ERR_CONNECTION", "WebSocket").forEach(this::allowError);
        demo = startDemo("--server.servlet.session.persistent=true", "--server.servlet.session.store-dir=" + sessions);
        Page home = open(demo, "/");
        Map<String, Page> tabs = new LinkedHashMap<>(Map.of("/", home));
        for (Locator link :
                home.locator("vaadin-side-nav-item").getByRole(AriaRole.LINK).all()) {
            tabs.computeIfAbsent(
                    (String) link.evaluate("link => link.pathname"),
                    path -> visit(home.context().newPage(), demo.url(path)));
        }
        List<Runnable> afterwards = List.of(
                hooks(tabs.get("/hooks")),
                board(home),
                order(tabs.get("/order")),
                sharedForm(tabs.get("/shared-form")),
                plugins(tabs.get("/plugins")));
        tabs.values().forEach(tab -> tab.evaluate("window.neverReloaded = true"));

        demo.restart();

        afterwards.forEach(Runnable::run);
        ThemeTest.choose(home, "Dark");
        tabs.forEach((path, tab) -> {
            ThemeTest.assertScheme(tab, "dark");
            tab.getByText("Source of this page", new Page.GetByTextOptions().setExact(true))
                    .click();
            assertThat(tab.locator(".listing").first()).containsText("@Route");
            assertThat(tab.evaluate("window.neverReloaded")).as(path).isEqualTo(true);
        });
        assertThat(demo.log()).doesNotContain("NotSerializableException");
        demo.close();
    }

    // Each of these works on its page, and returns what must hold after the restart.

    private Runnable hooks(Page page) {
        Locator counts = page.locator(".counter .figure");
        Locator clock = page.locator(".card:has-text('Shared clock') .figure");
        page.getByLabel("+1 to Session").click();
        page.getByLabel("+1 to Inner provider").click();
        assertThat(counts).hasText(new String[] {"1", "10", "101"});
        return () -> {
            page.getByLabel("+1 to Session").click();
            page.getByLabel("+1 to Inner provider").click();
            assertThat(counts).hasText(new String[] {"2", "10", "102"});
            assertThat(page.getByText("your session counter is 2.")).isVisible();
            assertThat(clock).not().hasText(clock.textContent());
            Locator user = page.locator(".user:has-text('User 1')");
            user.getByText("Refresh").click();
            assertThat(user).containsText("Owner, from call 2");
        };
    }

    private Runnable board(Page page) {
        Locator open = page.getByRole(AriaRole.RADIO, new Page.GetByRoleOptions().setName("Open"));
        Locator titles = page.locator(".board li:visible label");
        open.check();
        assertThat(titles).hasCount(2);
        return () -> {
            enter(page.getByLabel("New task"), "Mine");
            enter(open(demo, "/").getByLabel("New task"), "Theirs");
            assertThat(titles).hasCount(4);
            assertThat(titles.last()).hasText("Theirs");
            assertThat(open).isChecked();
        };
    }

    private Runnable order(Page page) {
        Locator error = page.locator(".order vaadin-text-field[invalid] [slot=error-message]:visible");
        enter(input(page, "Name"), "Ann");
        enter(input(page, "Email"), "nope");
        assertThat(error).hasCount(1);
        return () -> {
            enter(input(page, "Name"), "Anna");
            page.waitForFunction("sessionStorage['flowstate:/order'].includes('Anna')");
            assertThat(error).hasCount(1);
            enter(input(page, "Email"), "ann@example.com");
            assertThat(error).hasCount(0);
        };
    }

    private Runnable sharedForm(Page page) {
        enter(page.locator("#draft").getByLabel("Venue"), "The attic");
        return () -> {
            page.locator("#draft")
                    .getByText("Save", new Locator.GetByTextOptions().setExact(true))
                    .click();
            assertThat(page.locator("#live").getByLabel("Venue")).hasValue("The attic");
            enter(open(demo, "/shared-form").locator("#live").getByLabel("Title"), "Theirs");
            assertThat(page.locator("#live").getByLabel("Title")).hasValue("Theirs");
        };
    }

    private Runnable plugins(Page page) {
        Locator total = page.locator(".plugins .figure");
        page.getByText("Add tea").click();
        page.getByText("Add coffee").click();
        assertThat(total).hasText("€6.30");
        return () -> {
            page.getByText("Undo", new Page.GetByTextOptions().setExact(true)).click();
            assertThat(total).hasText("€2.80");
            page.getByText("Add cinnamon bun").click();
            assertThat(page.locator(".fi-timeline")).containsText("BUN");
        };
    }
}
