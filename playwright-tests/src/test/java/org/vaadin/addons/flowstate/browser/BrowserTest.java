package org.vaadin.addons.flowstate.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.vaadin.flow.component.Component;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * The base of every browser test. One Chromium and one demo serve the whole run, so application stores keep what
 * earlier tests wrote. A test fails if a browser console or a server's log shows an error that it has not allowed.
 */
public abstract class BrowserTest {

    private final List<BrowserContext> contexts = new ArrayList<>();
    private final List<DemoProcess> ownDemos = new ArrayList<>();
    private final List<AutoCloseable> servers = new ArrayList<>();
    private final List<String> errors = new ArrayList<>();
    private final List<String> allowed = new ArrayList<>();

    // JUnit closes what is in the root store when the run ends.
    private ExtensionContext.Store run;

    @RegisterExtension
    final BeforeEachCallback findRun = test -> run = test.getRoot().getStore(ExtensionContext.Namespace.GLOBAL);

    @RegisterExtension
    final AfterTestExecutionCallback photographFailure = test -> {
        if (test.getExecutionException().isPresent()) {
            photographPages("failed-" + test.getRequiredTestMethod().getName());
        }
    };

    /** Returns the demo that all tests share. */
    protected final DemoProcess demo() {
        return run.computeIfAbsent(DemoProcess.class, key -> DemoProcess.start(), DemoProcess.class);
    }

    /** Starts another demo, with these Spring Boot arguments, that lasts until the end of the test. */
    protected final DemoProcess startDemo(String... arguments) {
        DemoProcess demo = stopAfterPages(DemoProcess.start(arguments));
        ownDemos.add(demo);
        return demo;
    }

    /**
     * Keeps a server until the test's pages have closed, since a page that outlives its server logs an error with its
     * next request. Servers stop in the reverse of the order that they were given in.
     */
    protected final <S extends AutoCloseable> S stopAfterPages(S server) {
        servers.add(server);
        return server;
    }

    /** Opens a path of the shared demo as a new visitor. */
    protected final Page open(String path) {
        return open(demo(), path);
    }

    /** Opens a path of the given demo as a new visitor. */
    protected final Page open(DemoProcess demo, String path) {
        return visit(newPage(), demo.url(path));
    }

    /**
     * Shows a view to a new visitor, without the demo. The view is built in this JVM, so it can share stores with the
     * test and with other visitors' views.
     */
    protected final <V extends Component> Visitor<V> show(Supplier<V> view) {
        ViewServer server = run.computeIfAbsent(ViewServer.class, key -> new ViewServer(), ViewServer.class);
        Page page = newPage();
        Visitor<V> visitor = stopAfterPages(new Visitor<>(page, view));
        visit(page, server.addressOf(visitor));
        visitor.settle();
        return visitor;
    }

    /** Opens the page's address in another tab of its browser: the same session and the same local storage. */
    protected final Page openTab(Page page) {
        return visit(page.context().newPage(), page.url());
    }

    /** Returns a new visitor's blank page, for listeners and scripts that must be in place before {@link #visit}. */
    protected final Page newPage() {
        BrowserContext context = run.computeIfAbsent(Chromium.class, key -> new Chromium(), Chromium.class)
                .newContext();
        contexts.add(context);
        context.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                errors.add("Console (" + message.location() + "): " + message.text());
            }
        });
        context.onWebError(error -> errors.add("Uncaught in the browser: " + error.error()));
        return context.newPage();
    }

    /** Loads the address, and waits until the view is there. */
    protected static Page visit(Page page, String url) {
        page.navigate(url);
        page.locator("main").waitFor();
        Pages.awaitIdle(page);
        return page;
    }

    /** Lets this test pass in spite of console and server errors that contain the text. */
    protected final void allowError(String text) {
        allowed.add(text);
    }

    /** Returns the errors that were not allowed, and forgets them. */
    final List<String> takeErrors() {
        ownDemos.forEach(demo -> errors.addAll(demo.takeErrors()));
        DemoProcess shared = run.get(DemoProcess.class, DemoProcess.class);
        if (shared != null) {
            errors.addAll(shared.takeErrors());
        }
        ViewServer views = run.get(ViewServer.class, ViewServer.class);
        if (views != null) {
            errors.addAll(views.takeErrors());
        }
        List<String> taken = errors.stream()
                .filter(error -> allowed.stream().noneMatch(error::contains))
                .toList();
        errors.clear();
        return taken;
    }

    @AfterEach
    protected final void closeAndFailOnErrors() {
        List<AutoCloseable> open = new ArrayList<>(contexts);
        open.addAll(servers.reversed());
        contexts.clear();
        servers.clear();
        // Each is closed, even if one before it fails to.
        assertAll(open.stream().map(each -> each::close));
        assertThat(takeErrors()).as("errors in the browser or on the server").isEmpty();
    }

    private void photographPages(String name) {
        List<Page> pages =
                contexts.stream().flatMap(context -> context.pages().stream()).toList();
        for (int i = 0; i < pages.size(); i++) {
            Path file = Path.of("target", "screenshots", name + "-" + (i + 1) + ".png");
            try {
                pages.get(i).screenshot(new Page.ScreenshotOptions().setPath(file));
            } catch (PlaywrightException e) {
                System.err.println("Cannot save " + file + ": " + e.getMessage());
            }
        }
    }
}
