package org.vaadin.addons.flowstate.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** What a test can do with any page of the demo. */
public final class Pages {

    // They are for people to look at, and take minutes in all.
    private static final boolean SCREENSHOTS = Boolean.getBoolean("screenshots");

    private Pages() {}

    /** Waits until Vaadin has started and has no request under way. Changes pushed later are not waited for. */
    public static void awaitIdle(Page page) {
        page.waitForFunction("""
                () => {
                  const clients = Object.values(window.Vaadin?.Flow?.clients ?? {});
                  return clients.some((client) => client.getByNodeId) && !clients.some((client) => client.isActive());
                }""");
    }

    /** With {@code -Dscreenshots}, saves {@code target/screenshots/<name>-<desktop|phone>-<light|dark>.png}. */
    public static void screenshots(Page page, String name) {
        if (SCREENSHOTS) {
            inEveryLook(page, look -> screenshot(page, name + "-" + look));
        }
    }

    /** With {@code -Dscreenshots}, saves the whole page in {@code target/screenshots/<name>.png}. */
    public static void screenshot(Page page, String name) {
        if (!SCREENSHOTS) {
            return;
        }
        // The app layout scrolls inside the window, so only a taller window shows more of the page.
        var window = page.viewportSize();
        int bottom = (int) page.evaluate("""
                () => {
                  const main = document.querySelector('main');
                  return main ? main.offsetTop + main.offsetHeight + 16 : 0;
                }""");
        page.setViewportSize(window.width, Math.clamp(bottom, window.height, Math.max(window.height, 3000)));
        settle(page);
        page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target", "screenshots", name + ".png")));
        page.setViewportSize(window.width, window.height);
    }

    /** Fails on any serious or critical finding of axe-core. */
    public static void assertAccessible(Page page) {
        assertThat(seriousFindings(page))
                .as("axe-core's findings on %s", page.url())
                .isEmpty();
    }

    /** Fails if the page is wider than its window. A part that scrolls by itself, such as a grid, may be. */
    public static void assertNoHorizontalOverflow(Page page) {
        assertThat(horizontalOverflow(page))
                .as("pixels of horizontal overflow on %s", page.url())
                .isZero();
    }

    static List<String> seriousFindings(Page page) {
        return page.frames().stream()
                .flatMap(frame -> seriousFindings(frame).stream())
                .toList();
    }

    // AxeBuilder would load axe anew for each run, and again in a second page to read the results.
    @SuppressWarnings("unchecked")
    private static List<String> seriousFindings(Frame frame) {
        if (frame.evaluate("window.axe?.version") == null) {
            frame.evaluate(AxeBuilder.getAxeScript());
        }
        return (List<String>) frame.evaluate("""
            async () => (await axe.run({resultTypes: ['violations'], iframes: false})).violations
              .filter((rule) => ['serious', 'critical'].includes(rule.impact))
              .flatMap((rule) => rule.nodes.map((node) => `${rule.id} at ${node.target}: ${node.failureSummary}`))""");
    }

    static int horizontalOverflow(Page page) {
        return (int) page.evaluate("""
                () => Math.max(...[...document.querySelectorAll('html, vaadin-app-layout, main')]
                  .map((box) => box.scrollWidth - box.clientWidth))""");
    }

    /** Runs the action at each screen size in light and dark, then returns to a light desktop. */
    static void inEveryLook(Page page, Consumer<String> action) {
        for (Screen screen : Screen.values()) {
            for (ColorScheme scheme : List.of(ColorScheme.LIGHT, ColorScheme.DARK)) {
                page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
                screen.show(page);
                action.accept((screen + "-" + scheme).toLowerCase(Locale.ROOT));
            }
        }
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.LIGHT));
        Screen.DESKTOP.show(page);
    }

    /** Axe takes seconds. What it finds depends on the width or on the colours, and these two looks have both of each. */
    static boolean isForAxe(String look) {
        return look.equals("desktop-dark") || look.equals("phone-light");
    }

    /** Waits for fonts and layout, and takes transitions to their end, those in shadow roots too. */
    static void settle(Page page) {
        page.evaluate("""
                async () => {
                  const frame = () => new Promise(requestAnimationFrame);
                  const roots = (root) =>
                    [root, ...[...root.querySelectorAll('*')].flatMap((e) => e.shadowRoot ? roots(e.shadowRoot) : [])];
                  await document.fonts.ready;
                  // The end of one transition can start another, in an element that inherits the value.
                  for (let round = 0; round < 5; round++) {
                    await frame();
                    await frame();
                    const running = roots(document).flatMap((root) => root.getAnimations())
                      .filter((a) => a.playState === 'running' && Number.isFinite(a.effect.getComputedTiming().endTime));
                    if (running.length === 0) return;
                    running.forEach((animation) => animation.finish());
                  }
                }""");
    }
}
