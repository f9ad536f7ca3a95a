package org.vaadin.addons.flowstate.bind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.shared.Registration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Tab;

class TextTest {
    @RegisterExtension
    final App app = new App();

    private static final Store<String> TITLE = Store.application("title", () -> "first");

    private static Span label(Tab tab, Supplier<Live<String>> text) {
        return tab.show(() -> {
            Span label = new Span();
            Bind.text(label, text.get());
            return label;
        });
    }

    @Test
    void theTextIsSetAtOnceAndFollowsEveryUsersWrites() {
        Span unattached = new Span();
        Bind.text(unattached, app.stores().use(TITLE));
        assertThat(unattached.getText()).isEqualTo("first");

        Tab reader = app.tab();
        Span label = label(reader, TITLE::use);
        Span derived = label(reader, () -> TITLE.use().select(text -> text + "!"));
        app.tab().run(() -> TITLE.use().set("<b>second</b>"));

        assertThat(reader.text(label)).isEqualTo("<b>second</b>");
        assertThat(reader.text(derived)).isEqualTo("<b>second</b>!");
    }

    @Test
    void nullIsNoTextAndAButtonKeepsItsIcon() {
        State<String> text = State.of("Save");
        Span icon = new Span();
        Tab tab = app.tab();
        Button button = tab.show(() -> new Button(icon));

        tab.run(() -> Bind.text(button, text));
        assertThat(button.getText()).isEqualTo("Save");
        tab.run(() -> text.set(null));

        assertThat(button.getText()).isEmpty();
        assertThat(button.getChildren()).contains(icon);
    }

    @Test
    void aDetachedLabelRestsAndCatchesUp() {
        State<String> text = State.of("first");
        Tab tab = app.tab();
        Span label = label(tab, () -> text);

        tab.run(label::removeFromParent);
        text.set("second");
        assertThat(text.store().subscribers()).isZero();
        assertThat(label.getText()).isEqualTo("first");

        tab.run(() -> tab.ui().add(label));
        assertThat(tab.text(label)).isEqualTo("second");
    }

    @Test
    void aSecondBindingEndsTheFirstAndRemovingItLeavesTheText() {
        State<String> first = State.of("first");
        State<String> second = State.of("second");
        Tab tab = app.tab();
        Span label = label(tab, () -> first);

        Registration binding = tab.call(() -> Bind.text(label, second));
        first.set("ignored");
        assertThat(tab.text(label)).isEqualTo("second");

        tab.run(binding::remove);
        second.set("ignored");
        assertThat(tab.text(label)).isEqualTo("second");
    }

    @Test
    void aRestoredSessionsLabelIsLiveAgain() {
        Tab tab = app.tab();
        label(tab, TITLE::use);
        byte[] saved = tab.user().save();
        app.stores().use(TITLE).set("while away");

        Tab restored = app.restore(saved).tabs().getFirst();
        await().untilAsserted(() -> assertThat(restored.text(restored.ui())).isEqualTo("while away"));
        app.stores().use(TITLE).set("since");
        assertThat(restored.text(restored.ui())).isEqualTo("since");
    }

    @Test
    void aWriteFromElsewhereWhileTheLabelIsBeingBoundIsNotLost() {
        State<String> text = State.of("first");
        Tab tab = app.tab();
        Span label = tab.show(() -> new Span() {
            @Override
            public void setText(String shown) {
                super.setText(shown);
                CompletableFuture.runAsync(() -> text.set("second")).join();
            }
        });

        tab.run(() -> Bind.text(label, text));

        await().untilAsserted(() -> assertThat(tab.text(label)).isEqualTo("second"));
    }
}
