package org.vaadin.addons.flowstate.demo.hooks;

import static com.github.mvysny.kaributesting.v10.LocatorJ._click;
import static com.github.mvysny.kaributesting.v10.LocatorJ._find;
import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.demo.DemoTest;
import org.vaadin.addons.flowstate.store.HookHost;

class HooksViewTest extends DemoTest {

    @BeforeEach
    void openPage() {
        open(HooksView.class);
    }

    private static List<String> counters() {
        return _find(Div.class, spec -> spec.withClasses("counter")).stream()
                .map(counter -> counter.getComponentAt(0).getElement().getTextRecursively())
                .toList();
    }

    private static void increment(String counter) {
        _click(_get(Button.class, spec -> spec.withAttribute("aria-label", "+1 to " + counter)));
    }

    private static Div user(int id) {
        return _find(Div.class, spec -> spec.withClasses("user")).get(id - 1);
    }

    private static void awaitUser(int id, String text) {
        await().pollInSameThread()
                .untilAsserted(() ->
                        assertThat(user(id).getElement().getTextRecursively()).contains(text));
    }

    @Test
    void eachCounterRunsAlone() {
        increment("Inner provider");

        assertThat(counters())
                .containsExactly("0SessionRuns: 1+1", "10Outer providerRuns: 1+1", "101Inner providerRuns: 2+1");
    }

    @Test
    void theCombinedHookFollowsTheSessionCounterAndHostsCanBeFound() {
        increment("Outer provider");
        increment("Session");

        assertThat(_find(Span.class))
                .extracting(Span::getText)
                .anyMatch(text -> text.endsWith("session counter is 1."));
        assertThat(_find(HookHost.class))
                .extracting(HookHost::name)
                .contains("counter", "clock", "summary", "user-card");
    }

    @Test
    void aFailedCardIsRetried() {
        awaitUser(1, "Owner, from call 1");
        awaitUser(3, "The directory did not answer");

        _click(_get(user(3), Button.class, spec -> spec.withText("Retry")));

        awaitUser(3, "Guest, from call 2");
    }
}
