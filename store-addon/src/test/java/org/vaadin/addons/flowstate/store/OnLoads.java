package org.vaadin.addons.flowstate.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.component.html.Span;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Tab;

/** Loads whose work waits until the test lets it run. */
@Timeout(30)
abstract class OnLoads {
    @RegisterExtension
    final App app = new App(SignInTest.AccountView.class);

    final List<Runnable> queued = new CopyOnWriteArrayList<>();
    final AtomicInteger calls = new AtomicInteger();
    final AtomicBoolean failing = new AtomicBoolean();
    Tab tab;

    @BeforeEach
    void holdBackTheWork() {
        app.stores().setExecutor(queued::add);
        tab = app.tab();
    }

    Loader<Integer, String> users(Scope scope) {
        return Loader.of(scope, "users", (id, stores) -> fetch(id));
    }

    String fetch(int id) throws IOException {
        int call = calls.incrementAndGet();
        if (failing.get()) {
            throw new IOException("down");
        }
        return "user " + id + " #" + call;
    }

    void finishOne() {
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .until(() -> tab.call(() -> !queued.isEmpty()));
        queued.removeFirst().run();
    }

    Span label(Supplier<Live<Async<String>>> load) {
        return tab.label(() -> load.get().select(OnLoads::describe));
    }

    static String describe(Async<String> state) {
        return switch (state) {
            case Async.Loading<String>(String previous) -> "loading after " + previous;
            case Async.Ready<String>(String value) -> value;
            case Async.Failed<String>(Throwable error, String previous) -> error.getMessage() + " after " + previous;
        };
    }

    void awaitText(Span label, String text) {
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .untilAsserted(() -> assertThat(tab.text(label)).isEqualTo(text));
    }

    void assertNothingMoreLoads() {
        await().during(Duration.ofMillis(100))
                .pollInterval(Duration.ofMillis(10))
                .until(() -> tab.call(queued::isEmpty));
    }
}
