package org.vaadin.addons.flowstate.internal.vaadin;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.server.communication.UidlWriter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.testing.App;

/** Fails if a new Vaadin keeps one of these methods and changes what it means. */
class PageTreeTest {
    @RegisterExtension
    final App app = new App();

    private final Div div = new Div();
    private final List<Boolean> seen = new ArrayList<>();

    private static void respond() {
        new UidlWriter().createUidl(UI.getCurrent(), false);
    }

    @Test
    void aComponentIsOffThePageInItsDetachListener() {
        app.tab().run(() -> {
            div.addDetachListener(event -> seen.add(PageTree.isOnPage(div)));
            seen.add(PageTree.isOnPage(div));
            UI.getCurrent().add(div);
            seen.add(PageTree.isOnPage(div));
            div.removeFromParent();
        });

        assertThat(seen).containsExactly(false, true, false);
    }

    @Test
    void aResynchronizationIsToldFromARealDetach() {
        app.tab().run(() -> {
            UI.getCurrent().add(div);
            div.addDetachListener(event -> seen.add(PageTree.isResynchronizing(div)));
            UI.getCurrent().getInternals().getStateTree().prepareForResync();
            div.removeFromParent();
        });

        assertThat(seen).containsExactly(true, false);
    }

    @Test
    void aResponseTakesTheChangesAndHasTheNextNumber() {
        app.tab().run(() -> {
            UI ui = UI.getCurrent();
            Element element = new Element("p");
            ui.getElement().appendChild(element);
            int before = PageTree.responseNumber(ui);
            assertThat(PageTree.uiOf(element)).isSameAs(ui);
            assertThat(PageTree.hasUnsentChanges(ui)).isTrue();

            respond();

            assertThat(PageTree.hasUnsentChanges(ui)).isFalse();
            assertThat(PageTree.responseNumber(ui)).isEqualTo(before + 1);
        });
    }

    @Test
    void aTaskWaitsForTheAttachAndRunsOnceBeforeTheResponse() {
        app.tab().run(() -> {
            PageTree.beforeResponse(div, () -> seen.add(div.isAttached()));
            respond();
            UI.getCurrent().add(div);
            assertThat(seen).isEmpty();

            respond();
            respond();

            assertThat(seen).containsExactly(true);
        });
    }
}
