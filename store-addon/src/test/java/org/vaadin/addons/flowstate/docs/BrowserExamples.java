package org.vaadin.addons.flowstate.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.notification.Notification;
import java.io.Serializable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.persist.Format;
import org.vaadin.addons.flowstate.persist.browser.BrowserStorage;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Tab;

/** The code of docs/browser.md. */
class BrowserExamples {
    record Prefs(String theme, int pageSize, String token) implements Serializable {}

    static Prefs defaults() {
        return new Prefs("light", 20, "");
    }

    static final Store<Prefs> PREFS = Store.ui("prefs", () -> defaults()).with(BrowserStorage.local());

    static final Format<Prefs> FORMAT =
            Format.of(Prefs.class).exclude(Path.root().at(Prefs::token));

    static final Store<Prefs> OWN = Store.session("own-prefs", () -> defaults())
            .with(BrowserStorage.local(FORMAT)
                    .perUser()
                    .onError(error -> Notification.show("Your settings are not being kept")));

    @RegisterExtension
    final App app = new App();

    void show(Div settings, Button forget) {
        BrowserStorage storage = BrowserStorage.of(PREFS.use());
        settings.bindVisible(storage.loaded());
        forget.addClickListener(click -> storage.clear());
    }

    @Test
    void theSettingsAreHiddenUntilTheBrowserAnswers() {
        Tab tab = app.tab();
        Div settings = tab.show(Div::new);
        tab.run(() -> {
            show(settings, new Button());
            assertThat(OWN.use().get()).isEqualTo(defaults());
        });

        assertThat(tab.call(settings::isVisible)).isFalse();
    }
}
