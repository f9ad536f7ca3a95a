package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vaadin.addons.flowstate.testing.Undeclared.raise;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.store.Hook;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Tab;

/** Kotlin and Lombok let a lambda throw a checked exception. */
class UndeclaredFailureTest {
    @RegisterExtension
    final App app = new App();

    private final IOException failure = new IOException("unreadable");

    record Names(List<String> all) {}

    private String read(String text) {
        if (text.equals("bad")) {
            raise(failure);
        }
        return text;
    }

    @Test
    void whateverAListenerThrowsTheOthersHaveTheirTurn() {
        Throwable error = new ServiceConfigurationError("no provider");
        State<String> text = State.of("first");
        Tab tab = app.tab();
        tab.run(() -> text.subscribe(value -> raise(failure)));
        tab.run(() -> text.subscribe(value -> raise(error)));
        Span label = tab.label(() -> text);

        tab.run(() -> text.set("second"));

        assertThat(tab.text(label)).isEqualTo("second");
        assertThat(tab.user().takeErrors()).containsExactly(failure, error);
    }

    @Test
    void anErrorHandlerThatFailsCostsNobodyTheirTurn() {
        State<String> text = State.of("first");
        Tab tab = app.tab();
        tab.run(() -> tab.user().session().setErrorHandler(event -> raise(event.getThrowable())));
        tab.run(() -> text.subscribe(this::read));
        Span label = tab.label(() -> text);

        tab.run(() -> text.set("bad"));

        assertThat(tab.text(label)).isEqualTo("bad");
    }

    @Test
    void aDerivedValueRecoversThroughWhatItReadBeforeItFailed() {
        State<Boolean> open = State.of(false);
        State<String> text = State.of("bad");
        Live<String> shown = Live.computed(() -> open.get() ? read(text.get()) : "closed");
        Tab tab = app.tab();
        Span label = tab.show(Span::new);
        tab.run(() -> Bind.text(label, shown));

        tab.run(() -> open.set(true));
        assertThat(tab.user().takeErrors()).containsExactly(failure);
        assertThatThrownBy(shown::peek).isSameAs(failure);
        tab.run(() -> text.set("good"));

        assertThat(tab.text(label)).isEqualTo("good");
    }

    @Test
    void aFactoryCostsOnlyItsOwnRow() {
        ListState<String> names = State.of(new Names(List.of("a"))).list(Names::all, String::toString);
        Tab tab = app.tab();
        Div rows = tab.show(Div::new);
        tab.run(() -> Bind.children(rows, names, name -> new Span(read(name.peek()))));

        tab.run(() -> names.addAll(List.of("bad", "b")));
        assertThat(tab.user().takeErrors()).containsExactly(failure);
        tab.run(() -> names.add("c"));

        assertThat(tab.text(rows)).isEqualTo("abc");
    }

    @Test
    void aPluginsListenerHoldsUpNoReader() {
        State<String> text = State.of("first");
        text.store().engine().extensions.listen(commit -> raise(new ServiceConfigurationError("no provider")));
        Tab tab = app.tab();
        Span label = tab.label(() -> text);

        text.set("second");

        assertThat(tab.text(label)).isEqualTo("second");
    }

    @Test
    void aHookKeepsItsLastValueAndTriesAgain() {
        State<String> text = State.of("first");
        Hook<String> hook = Hook.session("read", h -> read(text.get()));
        Tab tab = app.tab();
        Span label = tab.label(hook::use);

        tab.run(() -> text.set("bad"));
        assertThat(tab.call(() -> hook.use().peek())).isEqualTo("first");
        assertThat(tab.user().takeErrors()).containsExactly(failure);
        tab.run(() -> text.set("good"));

        assertThat(tab.text(label)).isEqualTo("good");
    }

    @Test
    void anActionsFailureReachesItsObserversAndItsFuture() {
        List<Throwable> observed = new ArrayList<>();
        State<String> text = State.of("first", store -> new Extension<String>() {
            @Override
            public Object aroundAction(Action.Call call) {
                return call.proceed((result, thrown) -> {
                    observed.add(thrown);
                    raise(new IOException("no log"));
                });
            }
        });

        assertThatThrownBy(() -> text.action("now").run(() -> read("bad"))).isSameAs(failure);
        CompletableFuture<String> later =
                text.action("later").async(() -> CompletableFuture.completedFuture(read("bad")));

        assertThatThrownBy(later::join).cause().isSameAs(failure);
        assertThat(observed).containsExactly(failure, failure);
    }

    @Test
    void aStoreThatCannotStartEndsItsPlugins() {
        List<String> ended = new ArrayList<>();
        Plugin<String> plugin = store -> new Extension<String>() {
            @Override
            public void start() {
                raise(failure);
            }

            @Override
            public void destroy() {
                ended.add("plugin");
            }
        };

        assertThatThrownBy(() -> State.of("first", plugin)).isSameAs(failure);
        assertThat(ended).containsExactly("plugin");
    }
}
