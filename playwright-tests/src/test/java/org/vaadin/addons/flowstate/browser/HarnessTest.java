package org.vaadin.addons.flowstate.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The other tests trust these checks to stay silent only when all is well, so each is shown a fault here. */
class HarnessTest extends BrowserTest {

    @Test
    void consoleErrorsAreNoticedUnlessAllowed() {
        Page page = open("/");
        allowError("foreseen");

        page.evaluate("() => { console.error('foreseen'); console.error('surprise'); }");
        Pages.awaitIdle(page);

        assertThat(takeErrors()).singleElement().asString().contains("surprise");
    }

    @Test
    void serversStopAfterThePagesAndInReverseEvenIfOneFailsTo() {
        Page page = newPage();
        List<String> stopped = new ArrayList<>();
        stopAfterPages(() -> stopped.add("database"));
        stopAfterPages(() -> {
            stopped.add(page.isClosed() ? "server, after the page" : "server, under the page");
            throw new IOException("It hangs");
        });

        assertThatThrownBy(this::closeAndFailOnErrors).hasMessageContaining("It hangs");

        assertThat(stopped).containsExactly("server, after the page", "database");
    }

    @Test
    void aDemoThatCannotStartFailsWithItsLog() {
        assertThatThrownBy(() -> startDemo("--spring.main.banner-mode=sideways"))
                .hasMessageContaining("The demo did not start")
                .hasMessageContaining("sideways");
    }

    @Test
    void serverErrorsAreNoticedAcrossARestart() throws IOException {
        DemoProcess demo = startDemo("--logging.pattern.console=%d{HH:mm:ss} %replace(%p){'INFO', 'ERROR'} %m%n");

        demo.kill();
        demo.restart();
        demo.kill();

        assertThat(takeErrors())
                .filteredOn(error -> error.contains("Tomcat started"))
                .hasSize(2);
    }

    @Test
    void aNamelessButtonAndAWideElementAreNoticed() {
        Page page = open("/");

        page.locator("main")
                .evaluate("main => main.insertAdjacentHTML('beforeend', '<button style=\"width:3000px\">')");

        assertThatThrownBy(() -> Pages.assertAccessible(page)).hasMessageContaining("button-name");
        assertThatThrownBy(() -> Pages.assertNoHorizontalOverflow(page)).hasMessageContaining("horizontal overflow");
    }
}
