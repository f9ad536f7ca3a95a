package org.vaadin.addons.flowstate.browser;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType.LaunchOptions;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/** One headless Chromium: the one that CHROMIUM names, else one on the PATH, else the one Playwright has installed. */
final class Chromium implements AutoCloseable {

    // Generous, for small and busy machines. Only a failing test waits this long; -Dpatience=5000 shortens that.
    private static final double TIMEOUT_MILLIS = Integer.getInteger("patience", 60_000);

    private final Playwright playwright =
            Playwright.create(new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    private final Browser browser;

    Chromium() {
        PlaywrightAssertions.setDefaultAssertionTimeout(TIMEOUT_MILLIS);
        Awaitility.setDefaultTimeout(Duration.ofMillis((long) TIMEOUT_MILLIS));
        try {
            browser = playwright.chromium().launch(new LaunchOptions().setExecutablePath(executable()));
        } catch (RuntimeException e) {
            playwright.close();
            throw e;
        }
    }

    /** Returns a browser profile with no cookies and no storage, in a desktop-sized window. */
    BrowserContext newContext() {
        BrowserContext context = browser.newContext(new Browser.NewContextOptions()
                .setViewportSize(Screen.DESKTOP.width, Screen.DESKTOP.height)
                .setLocale("en-US"));
        context.setDefaultTimeout(TIMEOUT_MILLIS);
        return context;
    }

    @Override
    public void close() {
        playwright.close();
    }

    private Path executable() {
        String setting = System.getenv("CHROMIUM");
        if (setting != null && !setting.isEmpty()) {
            return Path.of(setting);
        }
        // The shell is the same engine without the windows, and takes half the time.
        Stream<Path> onPath = Stream.of(
                        "chromium-headless-shell",
                        "chromium",
                        "chromium-browser",
                        "google-chrome",
                        "google-chrome-stable")
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)));
        return Stream.concat(onPath, Stream.of(Path.of(playwright.chromium().executablePath())))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        "Found no Chromium. Run scripts/test, which installs one, or set CHROMIUM to its path."));
    }
}
