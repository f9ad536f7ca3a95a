package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.shared.Registration;
import com.vaadin.flow.signals.local.ValueSignal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Tab;

/** One of Vaadin's own signals brings its listeners along when a session is restored. */
class RestoredSignalTest {
    @RegisterExtension
    final App app = new App();

    private static final class Label extends Span {
        final ValueSignal<String> signal = new ValueSignal<>("first");
        final Registration binding = Bind.text(this, over(signal));

        private static Live<String> over(ValueSignal<String> signal) {
            return Live.computed(signal::get);
        }
    }

    private Tab restored() {
        Tab tab = app.tab();
        tab.show(Label::new);
        return app.restore(tab.user().save()).tabs().getFirst();
    }

    private static Label label(Tab tab) {
        return tab.call(() -> (Label) tab.ui().getChildren().findFirst().orElseThrow());
    }

    @Test
    void aRestoredBindingFollowsTheSignal() {
        Tab tab = restored();
        Label label = label(tab);

        tab.run(() -> label.signal.set("second"));
        assertThat(tab.text(label)).isEqualTo("second");
        tab.run(() -> label.signal.set("third"));
        assertThat(tab.text(label)).isEqualTo("third");
    }

    @Test
    void aBindingThatIsRemovedAfterARestoreHearsNoMore() {
        Tab tab = restored();
        Label label = label(tab);

        tab.run(label.binding::remove);
        tab.run(() -> label.signal.set("second"));

        assertThat(tab.text(label)).isEqualTo("first");
    }
}
