package org.vaadin.addons.flowstate.demo;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Composite;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.page.ColorScheme;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.signals.Signal;
import java.io.Serializable;
import org.vaadin.addons.flowstate.persist.browser.BrowserStorage;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;

/** Chooses light or dark. The choice is kept in the browser, so it outlasts the session and all tabs follow it. */
final class ThemePicker extends Composite<Select<ThemePicker.Theme>> {

    enum Theme {
        SYSTEM("System", ColorScheme.Value.LIGHT_DARK),
        LIGHT("Light", ColorScheme.Value.LIGHT),
        DARK("Dark", ColorScheme.Value.DARK);

        private final String label;
        private final ColorScheme.Value scheme;

        Theme(String label, ColorScheme.Value scheme) {
            this.label = label;
            this.scheme = scheme;
        }
    }

    record Look(Theme theme) implements Serializable {
        Look {
            requireNonNull(theme, "theme");
        }
    }

    private static final Store<Look> LOOK =
            Store.ui("theme", () -> new Look(Theme.SYSTEM)).with(BrowserStorage.local());

    ThemePicker() {
        State<Theme> theme = LOOK.use().at(Look::theme);
        Live<Boolean> loaded = BrowserStorage.of(theme).loaded();

        Select<Theme> select = getContent();
        select.setItems(Theme.values());
        select.setItemLabelGenerator(choice -> choice.label);
        select.setAriaLabel("Theme");
        select.setPrefixComponent(VaadinIcon.ADJUST.create());
        select.addClassName("shell-theme");
        select.bindValue(theme, theme::set);

        // Until then the page shows what shell/theme.js found, and the initial value must not undo that.
        Signal.effect(this, () -> {
            if (loaded.get()) {
                ColorScheme.Value scheme = theme.get().scheme;
                getUI().ifPresent(ui -> ui.getPage().setColorScheme(scheme));
            }
        });
    }
}
